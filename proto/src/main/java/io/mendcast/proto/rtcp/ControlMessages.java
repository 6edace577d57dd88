package io.mendcast.proto.rtcp;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mendcast.proto.v1.Control;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.proto.v1.ReturnedDatagram;
import io.mendcast.proto.v1.Signatures;
import io.mendcast.proto.v1.StreamInfo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.CRC32C;

/**
 * Mendcast's Protobuf messages in RTCP APP packets, which standard receivers pass over. The name
 * {@code MEND} is followed by a CRC-32C of the rest, a version byte, a 16-bit length and a {@link
 * Control}.
 *
 * <p>A sender adds a {@link StreamInfo} to every compound packet (SR, SDES, APP). It sends one
 *
 * <ul>
 *   <li>just before its first RTP packet, and every 100 ms of the first second: a receiver waits
 *       one second for it before it takes the stream for a foreign one;
 *   <li>every 500 ms from then on, for those who join late;
 *   <li>after its last RTP packet, with {@code ended} set and a BYE behind it, eight times and 20
 *       ms apart.
 * </ul>
 *
 * <p>Every RTP packet of source frame n, and of the headers in front of it, has the timestamp
 * {@code first_timestamp + rate.ticksAt(n, 90000)}. A frame that the sender drops keeps its n and
 * uses no sequence number. Timestamps never fall as sequence numbers rise.
 */
public final class ControlMessages {
  /** The number of messages over which a picture's signature is dealt. */
  public static final int SIGNATURE_SHARES = 4;

  private static final int NAME = 'M' << 24 | 'E' << 16 | 'N' << 8 | 'D';
  private static final byte VERSION = 1;
  private static final int CRC_BYTES = 4;
  private static final int PREFIX_BYTES = CRC_BYTES + 3;

  private ControlMessages() {}

  public static RtcpPacket wrap(StreamInfo info) {
    return wrap(info.getSsrc(), Control.newBuilder().setStreamInfo(info).build());
  }

  public static RtcpPacket wrap(int receiverSsrc, QualityReport report) {
    return wrap(receiverSsrc, Control.newBuilder().setQualityReport(report).build());
  }

  public static RtcpPacket wrap(int receiverSsrc, LinkReport report) {
    return wrap(receiverSsrc, Control.newBuilder().setLinkReport(report).build());
  }

  public static RtcpPacket wrap(Signatures signatures) {
    return wrap(signatures.getSsrc(), Control.newBuilder().setSignatures(signatures).build());
  }

  public static RtcpPacket wrap(int receiverSsrc, ReturnedDatagram returned) {
    return wrap(receiverSsrc, Control.newBuilder().setReturnedDatagram(returned).build());
  }

  /** The feedback and a checksum for it, since one flipped bit in a time would pass for a queue. */
  public static List<RtcpPacket> withChecksum(RtcpPacket.CongestionFeedback feedback) {
    return List.of(
        feedback,
        wrap(
            feedback.ssrc(), Control.newBuilder().setFeedbackChecksum(checksum(feedback)).build()));
  }

  /** Only feedback that its checksum vouches for. */
  public static Optional<RtcpPacket.CongestionFeedback> congestionFeedback(byte[] datagram) {
    return find(datagram, Control::hasFeedbackChecksum)
        .flatMap(
            control ->
                Rtcp.parse(datagram).stream()
                    .filter(RtcpPacket.CongestionFeedback.class::isInstance)
                    .map(RtcpPacket.CongestionFeedback.class::cast)
                    .filter(feedback -> checksum(feedback) == control.getFeedbackChecksum())
                    .findFirst());
  }

  private static RtcpPacket wrap(int ssrc, Control control) {
    byte[] message = control.toByteArray();
    ByteBuffer data = ByteBuffer.allocate(PREFIX_BYTES + message.length).position(CRC_BYTES);
    data.put(VERSION).putShort((short) message.length).put(message);
    data.putInt(0, checksum(data, CRC_BYTES, data.limit()));
    return new RtcpPacket.Application(ssrc, 0, NAME, data.array());
  }

  public static Optional<StreamInfo> streamInfo(byte[] datagram) {
    return find(datagram, Control::hasStreamInfo).map(Control::getStreamInfo);
  }

  public static Optional<QualityReport> qualityReport(byte[] datagram) {
    return find(datagram, Control::hasQualityReport).map(Control::getQualityReport);
  }

  /** Looks at every word, so that a message outlives damage to the RTCP headers before it. */
  public static Optional<LinkReport> linkReport(byte[] datagram) {
    return find(datagram, Control::hasLinkReport).map(Control::getLinkReport);
  }

  public static Optional<Signatures> signatures(byte[] datagram) {
    return find(datagram, Control::hasSignatures).map(Control::getSignatures);
  }

  public static Optional<ReturnedDatagram> returnedDatagram(byte[] datagram) {
    return find(datagram, Control::hasReturnedDatagram).map(Control::getReturnedDatagram);
  }

  private static Optional<Control> find(byte[] datagram, Predicate<Control> wanted) {
    ByteBuffer in = ByteBuffer.wrap(datagram);
    for (int at = 8; at + 4 + PREFIX_BYTES <= datagram.length; at += 4) {
      if (in.getInt(at) == NAME) {
        Optional<Control> control = read(in, at + 4).filter(wanted);
        if (control.isPresent()) {
          return control;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Control> read(ByteBuffer in, int at) {
    int length = in.getChar(at + CRC_BYTES + 1);
    int end = at + PREFIX_BYTES + length;
    if (end > in.limit()
        || in.get(at + CRC_BYTES) != VERSION
        || in.getInt(at) != checksum(in, at + CRC_BYTES, end)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Control.parseFrom(in.slice(at + PREFIX_BYTES, length)));
    } catch (InvalidProtocolBufferException notProtobuf) {
      return Optional.empty();
    }
  }

  private static int checksum(RtcpPacket packet) {
    byte[] bytes = RtcpWriter.write(packet);
    return checksum(ByteBuffer.wrap(bytes), 0, bytes.length);
  }

  private static int checksum(ByteBuffer bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.slice(from, to - from));
    return (int) crc.getValue();
  }
}
