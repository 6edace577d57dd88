package io.mendcast.proto.rtcp;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Compound RTCP datagrams, which share their port with RTP. */
public final class Rtcp {
  static final int SR = 200;
  static final int RR = 201;
  static final int SDES = 202;
  static final int BYE = 203;
  static final int APP = 204;
  static final int TRANSPORT_FEEDBACK = 205;
  static final int PAYLOAD_FEEDBACK = 206;

  /** The format number of both NACK and PLI. */
  static final int FIRST_FORMAT = 1;

  /** The format number of FIR (RFC 5104, 4.3.1). */
  static final int FULL_INTRA_REQUEST = 4;

  /** The format number of congestion control feedback (RFC 8888, 3.1). */
  static final int CONGESTION_FEEDBACK = 11;

  static final int CNAME = 1;

  private Rtcp() {}

  /** Tells RTCP from RTP by the second octet (RFC 5761, 4). */
  public static boolean isRtcp(byte[] datagram) {
    return datagram.length >= 8 && (datagram[1] & 0xE0) == 0xC0;
  }

  /** RFC 3550, 6.1 asks for a report first, then the CNAME, and a BYE last. */
  public static byte[] write(List<? extends RtcpPacket> packets) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    packets.forEach(packet -> out.writeBytes(RtcpWriter.write(packet)));
    return out.toByteArray();
  }

  /**
   * Returns the packets of known types up to the first broken header. Nothing protects their fields
   * against flipped bits; {@link ControlMessages} have a checksum.
   */
  public static List<RtcpPacket> parse(byte[] datagram) {
    List<RtcpPacket> packets = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(datagram);
    while (in.remaining() >= 4) {
      int first = in.get() & 0xFF;
      int type = in.get() & 0xFF;
      int length = 4 * in.getChar();
      if (first >> 6 != 2 || length > in.remaining()) {
        break;
      }
      int padding = (first & 0x20) == 0 ? 0 : in.get(in.position() + length - 1) & 0xFF;
      ByteBuffer body = in.slice(in.position(), Math.max(0, length - padding));
      RtcpReader.read(type, first & 0x1F, body).ifPresent(packets::add);
      in.position(in.position() + length);
    }
    return packets;
  }
}
