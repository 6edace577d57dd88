package io.mendcast.proto.rtcp;

import java.nio.ByteBuffer;

/**
 * What a receiver reports about one source (RFC 3550, 6.4.1).
 *
 * @param fractionLost since the previous report, in 256ths
 * @param lastSenderReport the {@link NtpTime#compact} time in the newest SR, or 0 if none came
 * @param delaySinceSenderReport in 65536ths of a second
 */
public record ReportBlock(
    int ssrc,
    int fractionLost,
    int packetsLost,
    int highestSequence,
    int jitterTicks,
    int lastSenderReport,
    int delaySinceSenderReport) {
  static final int BYTES = 24;
  private static final int MAX_LOST = 0x7FFFFF;

  static ReportBlock read(ByteBuffer in) {
    int ssrc = in.getInt();
    int loss = in.getInt();
    return new ReportBlock(
        ssrc, loss >>> 24, loss << 8 >> 8, in.getInt(), in.getInt(), in.getInt(), in.getInt());
  }

  void write(ByteBuffer out) {
    int lost = Math.max(-MAX_LOST - 1, Math.min(MAX_LOST, packetsLost));
    out.putInt(ssrc).putInt(fractionLost << 24 | lost & 0xFFFFFF);
    out.putInt(highestSequence).putInt(jitterTicks);
    out.putInt(lastSenderReport).putInt(delaySinceSenderReport);
  }
}
