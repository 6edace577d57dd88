package io.mendcast.client.source;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the frame rate of a stream whose sender does not announce it. */
public final class FrameRateDetector {
  private static final FrameRate FALLBACK = FrameRate.of(30);

  private FrameRateDetector() {}

  /**
   * Takes the SDP file's rate or else the bitstream's, unless the timestamps belie it: some
   * encoders state their time base there.
   *
   * @param inSdp 0 if not stated
   */
  public static FrameRate choose(
      double inSdp, Optional<FrameRate> inHeaders, List<RtpPacket> packets) {
    Optional<FrameRate> sdp =
        FrameRate.isSupported(inSdp) ? Optional.of(nearest(inSdp, 0)) : Optional.empty();
    Optional<Double> measured = measure(packets);
    return Stream.concat(sdp.stream(), inHeaders.stream())
        .filter(rate -> FrameRate.isSupported(rate.perSecond()))
        .filter(rate -> Math.abs(measured.orElse(rate.perSecond()) / rate.perSecond() - 1) < 0.2)
        .findFirst()
        .or(() -> measured.map(perSecond -> nearest(perSecond, 0.03)))
        .orElse(FALLBACK);
  }

  /** From the median step of the timestamp between packets with no loss between them. */
  private static Optional<Double> measure(List<RtpPacket> packets) {
    int[] steps =
        (RtpSource.isReordered(packets)
                ? stepsInDisplayOrder(packets)
                : RtpSource.timestampSteps(packets))
            .filter(step -> step > 0 && FrameRate.isSupported((double) Ticks.SECOND / step))
            .sorted()
            .toArray();
    return steps.length == 0
        ? Optional.empty()
        : Optional.of((double) Ticks.SECOND / steps[(steps.length - 1) / 2]);
  }

  private static IntStream stepsInDisplayOrder(List<RtpPacket> packets) {
    int[] times =
        packets.stream()
            .mapToInt(packet -> packet.timestamp() - packets.get(0).timestamp())
            .distinct()
            .sorted()
            .toArray();
    return IntStream.range(1, times.length).map(i -> times[i] - times[i - 1]);
  }

  /** Prefers the NTSC rates, then whole numbers that are within {@code tolerance}. */
  private static FrameRate nearest(double perSecond, double tolerance) {
    int whole = (int) Math.round(perSecond);
    if (whole > 0 && whole % 6 == 0 && Math.abs(perSecond * 1.001 / whole - 1) < 0.0004) {
      return new FrameRate(whole * 1000, 1001);
    }
    return Math.abs(whole / perSecond - 1) <= tolerance
        ? FrameRate.of(whole)
        : new FrameRate((int) Math.round(perSecond * 1000), 1000);
  }
}
