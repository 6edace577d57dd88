package io.mendcast.proto.rtcp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
          case Rtcp.TRANSPORT_FEEDBACK ->
              count == Rtcp.FIRST_FORMAT
                  ? new RtcpPacket.Nack(ssrc, in.getInt(), missing(in))
                  : count == Rtcp.CONGESTION_FEEDBACK ? congestionFeedback(ssrc, in) : null;
          case Rtcp.PAYLOAD_FEEDBACK ->
              count == Rtcp.FIRST_FORMAT
                  ? new RtcpPacket.PictureLoss(ssrc, in.getInt())
                  : count == Rtcp.FULL_INTRA_REQUEST && in.remaining() >= 12
                      ? new RtcpPacket.PictureLoss(ssrc, in.getInt(in.position() + 4))
                      : null;
          default -> null;
        });
  }

  private static int leastBytes(int type, int count) {
    return switch (type) {
      case Rtcp.SR -> 24 + count * ReportBlock.BYTES;
      case Rtcp.RR -> 4 + count * ReportBlock.BYTES;
      case Rtcp.APP, Rtcp.TRANSPORT_FEEDBACK, Rtcp.PAYLOAD_FEEDBACK -> 8;
      default -> 4;
    };
  }

  private static RtcpPacket congestionFeedback(int ssrc, ByteBuffer in) {
    int reportTime = in.getInt(in.limit() - 4);
    in.limit(in.limit() - 4);
    List<RtcpPacket.Arrivals> streams = new ArrayList<>();
    while (in.remaining() >= 8) {
      int stream = in.getInt();
      int first = in.getChar();
      int count = in.getChar();
      List<Integer> offsets = new ArrayList<>();
      for (int i = 0; i < count + count % 2 && in.remaining() >= 2; i++) {
        int word = in.getChar();
        if (i < count) {
          offsets.add((word & 0x8000) == 0 ? RtcpPacket.Arrivals.NOT_RECEIVED : word & 0x1FFF);
        }
      }
      streams.add(new RtcpPacket.Arrivals(stream, first, offsets));
    }
    return new RtcpPacket.CongestionFeedback(ssrc, streams, reportTime);
  }

  /** Each word has a number, and a bit for each of the sixteen after it. */
  private static List<Integer> missing(ByteBuffer in) {
    List<Integer> sequences = new ArrayList<>();
    while (in.remaining() >= 4) {
      int first = in.getChar();
      for (int bits = in.getChar() << 1 | 1; bits != 0; bits &= bits - 1) {
        sequences.add((first + Integer.numberOfTrailingZeros(bits)) & 0xFFFF);
      }
    }
    return sequences;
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
