package io.mendcast.proto.rtcp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes one RTCP packet. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated by start().
final class RtcpWriter {
  private RtcpWriter() {}

  static byte[] write(RtcpPacket packet) {
    if (packet instanceof RtcpPacket.SenderReport report) {
      return senderReport(report);
    }
    if (packet instanceof RtcpPacket.ReceiverReport report) {
      int count = report.blocks().size();
      return withBlocks(start(Rtcp.RR, count, packet, count * ReportBlock.BYTES), report.blocks());
    }
    if (packet instanceof RtcpPacket.SourceDescription description) {
      return sourceDescription(description);
    }
    if (packet instanceof RtcpPacket.Application app) {
      ByteBuffer out = start(Rtcp.APP, app.subtype(), app, 4 + app.data().length);
      return out.putInt(app.name()).put(app.data()).array();
    }
    if (packet instanceof RtcpPacket.Nack nack) {
      return nack(nack);
    }
    if (packet instanceof RtcpPacket.CongestionFeedback feedback) {
      return congestionFeedback(feedback);
    }
    if (packet instanceof RtcpPacket.PictureLoss loss) {
      return start(Rtcp.PAYLOAD_FEEDBACK, Rtcp.FIRST_FORMAT, loss, 4)
          .putInt(loss.mediaSsrc())
          .array();
    }
    return start(Rtcp.BYE, 1, packet, 0).array();
  }

  private static byte[] congestionFeedback(RtcpPacket.CongestionFeedback feedback) {
    int bytes =
        feedback.streams().stream()
            .mapToInt(stream -> 8 + (stream.offsets().size() + 1) / 2 * 4)
            .sum();
    ByteBuffer out = start(Rtcp.TRANSPORT_FEEDBACK, Rtcp.CONGESTION_FEEDBACK, feedback, bytes + 4);
    for (RtcpPacket.Arrivals stream : feedback.streams()) {
      out.putInt(stream.ssrc())
          .putShort((short) stream.firstSequence())
          .putShort((short) stream.offsets().size());
      stream.offsets().forEach(offset -> out.putShort((short) (offset < 0 ? 0 : 0x8000 | offset)));
      out.position(out.position() + stream.offsets().size() % 2 * 2);
    }
    return out.putInt(feedback.reportTime()).array();
  }

  private static byte[] nack(RtcpPacket.Nack nack) {
    Deque<Integer> words = new ArrayDeque<>();
    for (int sequence : nack.sequences()) {
      int step = words.isEmpty() ? 0 : (sequence - (words.getLast() >>> 16)) & 0xFFFF;
      words.add(step >= 1 && step <= 16 ? words.removeLast() | 1 << step - 1 : sequence << 16);
    }
    ByteBuffer out =
        start(Rtcp.TRANSPORT_FEEDBACK, Rtcp.FIRST_FORMAT, nack, 4 + 4 * words.size())
            .putInt(nack.mediaSsrc());
    words.forEach(out::putInt);
    return out.array();
  }

  private static byte[] senderReport(RtcpPacket.SenderReport report) {
    int count = report.blocks().size();
    ByteBuffer out = start(Rtcp.SR, count, report, 20 + count * ReportBlock.BYTES);
    out.putLong(report.ntpTime()).putInt(report.rtpTimestamp());
    return withBlocks(out.putInt(report.packets()).putInt(report.octets()), report.blocks());
  }

  private static byte[] sourceDescription(RtcpPacket.SourceDescription description) {
    byte[] text = description.cname().getBytes(StandardCharsets.UTF_8);
    int length = Math.min(text.length, 255);
    // At least one zero ends the list of items.
    ByteBuffer out = start(Rtcp.SDES, 1, description, 2 + length + 1);
    return out.put((byte) Rtcp.CNAME).put((byte) length).put(text, 0, length).array();
  }

  private static byte[] withBlocks(ByteBuffer out, List<ReportBlock> blocks) {
    blocks.forEach(block -> block.write(out));
    return out.array();
  }

  private static ByteBuffer start(int type, int count, RtcpPacket packet, int bytesAfterSsrc) {
    if (count < 0 || count > 31) {
      throw new IllegalArgumentException("an RTCP count or subtype must be 0 to 31");
    }
    int words = 1 + (bytesAfterSsrc + 3) / 4;
    ByteBuffer out = ByteBuffer.allocate(4 + 4 * words);
    out.put((byte) (0x80 | count)).put((byte) type).putShort((short) words);
    return out.putInt(packet.ssrc());
  }
}
