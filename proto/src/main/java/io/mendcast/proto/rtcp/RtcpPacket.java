package io.mendcast.proto.rtcp;

import java.util.List;

/** One packet of a compound RTCP datagram (RFC 3550, 6). */
public sealed interface RtcpPacket {
  /** Who sent it. */
  int ssrc();

  /**
   * SR (6.4.1).
   *
   * @param ntpTime see {@link NtpTime}
   * @param octets payload bytes sent, modulo 2^32
   */
  record SenderReport(
      int ssrc, long ntpTime, int rtpTimestamp, int packets, int octets, List<ReportBlock> blocks)
      implements RtcpPacket {}

  /** RR (6.4.2). */
  record ReceiverReport(int ssrc, List<ReportBlock> blocks) implements RtcpPacket {}

  /** SDES (6.5), reduced to the first source's CNAME. */
  record SourceDescription(int ssrc, String cname) implements RtcpPacket {}

  /** BYE (6.6), reduced to the first source. */
  record Goodbye(int ssrc) implements RtcpPacket {}

  /**
   * APP (6.7).
   *
   * @param name four ASCII characters, the first in the high byte
   * @param data is padded with zeros to a multiple of four bytes
   */
  @SuppressWarnings("ArrayRecordComponent") // The data is handed on, not copied or compared.
  record Application(int ssrc, int subtype, int name, byte[] data) implements RtcpPacket {}

  /** A generic NACK (RFC 4585, 6.2.1): these sequence numbers, in rising order, are missing. */
  record Nack(int ssrc, int mediaSsrc, List<Integer> sequences) implements RtcpPacket {}

  /**
   * A picture loss indication (RFC 4585, 6.3.1). A FIR, which asks for the same, is read as one.
   */
  record PictureLoss(int ssrc, int mediaSsrc) implements RtcpPacket {}

  /**
   * Congestion control feedback (RFC 8888): when each recent packet arrived.
   *
   * @param reportTime the receiver's clock, as {@link NtpTime#compact}
   */
  record CongestionFeedback(int ssrc, List<Arrivals> streams, int reportTime)
      implements RtcpPacket {}

  /**
   * The part of {@link CongestionFeedback} that is about one stream.
   *
   * @param offsets for each packet from {@code firstSequence} on, how long before the report it
   *     arrived, in 1024ths of a second, or {@link #NOT_RECEIVED}
   */
  record Arrivals(int ssrc, int firstSequence, List<Integer> offsets) {
    public static final int NOT_RECEIVED = -1;

    /** This offset and the one above it say that the packet arrived, but not when. */
    public static final int OVER_RANGE = 0x1FFE;

    public static final int UNITS_PER_SECOND = 1024;
  }
}
