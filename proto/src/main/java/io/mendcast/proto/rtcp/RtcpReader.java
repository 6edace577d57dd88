package io.mendcast.proto.rtcp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads what follows the four-byte header of one RTCP packet. */
final class RtcpReader {
  private RtcpReader() {}

  static Optional<RtcpPacket> read(int type, int count, ByteBuffer in) {
    if (in.remaining() < leastBytes(type, count)) {
      return Optional.empty();
    }
    int ssrc = in.getInt();
    return Optional.ofNullable(
        switch (type) {
          case Rtcp.SR ->
              new RtcpPacket.SenderReport(
                  ssrc, in.getLong(), in.getInt(), in.getInt(), in.getInt(), blocks(count, in));
          case Rtcp.RR -> new RtcpPacket.ReceiverReport(ssrc, blocks(count, in));
          case Rtcp.SDES -> new RtcpPacket.SourceDescription(ssrc, cname(in));
          case Rtcp.BYE -> new RtcpPacket.Goodbye(ssrc);
          case Rtcp.APP ->
              new RtcpPacket.Application(ssrc, count, in.getInt(), take(in, in.remaining()));
          default -> null;
        });
  }

  private static int leastBytes(int type, int count) {
    return switch (type) {
      case Rtcp.SR -> 24 + count * ReportBlock.BYTES;
      case Rtcp.RR -> 4 + count * ReportBlock.BYTES;
      case Rtcp.APP -> 8;
      default -> 4;
    };
  }

  private static List<ReportBlock> blocks(int count, ByteBuffer in) {
    return IntStream.range(0, count).mapToObj(i -> ReportBlock.read(in)).toList();
  }

  private static String cname(ByteBuffer in) {
    while (in.remaining() >= 2 && in.get(in.position()) != 0) {
      int item = in.get();
      byte[] text = take(in, in.get() & 0xFF);
      if (item == Rtcp.CNAME) {
        return new String(text, StandardCharsets.UTF_8);
      }
    }
    return "";
  }

  private static byte[] take(ByteBuffer in, int atMost) {
    byte[] bytes = new byte[Math.min(atMost, in.remaining())];
    in.get(bytes);
    return bytes;
  }
}
