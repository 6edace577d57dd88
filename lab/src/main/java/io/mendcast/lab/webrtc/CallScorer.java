package io.mendcast.lab.webrtc;

import io.mendcast.lab.congestion.TimeSeries;
import io.mendcast.lab.report.Clip;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Scores a call's pictures as a screen would show them at a fixed time after capture. */
final class CallScorer {
  /** The link's 20 ms, 100 ms of playout buffer, and 15 ms for coding. */
  private static final double DEADLINE_MILLIS = 135;

  private static final int MATCHING_STEP = 7;

  private final Clip clip;
  private final double periodMillis;
  private final double[] psnr;
  private final double[] delays;
  private Picture onScreen;
  private int scored;

  CallScorer(Clip clip, int frames) {
    this.clip = clip;
    periodMillis = 1000 / clip.format().frameRate().perSecond();
    psnr = new double[frames];
    delays = new double[frames];
    Arrays.fill(delays, Double.NaN);
    onScreen = clip.format().newPicture();
    Arrays.fill(onScreen.luma(), (byte) 128);
  }

  /**
   * {@code shown} has a count, and then for each decoded picture its time since the first capture,
   * and its luma.
   */
  WebRtcCall.Result score(DataInputStream shown, List<ChannelStats> eachSecond) throws IOException {
    int last = -1;
    for (int left = shown.readInt(); left > 0 && last + 1 < psnr.length; left--) {
      double millis = shown.readDouble();
      Picture next = clip.format().newPicture();
      shown.readFully(next.luma());
      last = match(next, last + 1, (int) Math.min(psnr.length - 1, millis / periodMillis));
      delays[last] = millis - last * periodMillis;
      scoreBefore(Math.max(last, (int) Math.ceil((millis - DEADLINE_MILLIS) / periodMillis)));
      onScreen = next;
    }
    scoreBefore(psnr.length);
    return summarize(eachSecond);
  }

  /** The source frame that the picture is most like. */
  private int match(Picture picture, int first, int last) {
    int best = first;
    long bestError = Long.MAX_VALUE;
    for (int frame = Math.max(first, last - clip.frames() + 1); frame <= last; frame++) {
      byte[] source = source(frame).luma();
      long error = 0;
      for (int at = 0; at < source.length; at += MATCHING_STEP) {
        error += Math.abs((source[at] & 0xFF) - (picture.luma()[at] & 0xFF));
      }
      best = error < bestError ? frame : best;
      bestError = Math.min(error, bestError);
    }
    return best;
  }

  private void scoreBefore(int end) {
    for (; scored < Math.min(end, psnr.length); scored++) {
      psnr[scored] = Quality.psnrY(source(scored), onScreen);
    }
  }

  private Picture source(int frame) {
    return clip.pictures().get(frame % clip.frames());
  }

  private WebRtcCall.Result summarize(List<ChannelStats> eachSecond) {
    int whole =
        (int) Math.min(eachSecond.size() - 1, Math.round(psnr.length * periodMillis) / 1000);
    List<TimeSeries.Second> seconds =
        IntStream.range(0, whole)
            .mapToObj(
                second ->
                    new TimeSeries.Second(
                        (eachSecond.get(second + 1).wireBytes()
                                - eachSecond.get(second).wireBytes())
                            * 8e-3,
                        mean(delays, frameAt(second), frameAt(second + 1)),
                        mean(psnr, frameAt(second), frameAt(second + 1))))
            .toList();
    // The proxy counts the bytes that it delivers, so lost ones are added pro rata.
    ChannelStats start = eachSecond.get(0);
    ChannelStats end = eachSecond.get(whole);
    double wireKbps =
        (end.wireBytes() - start.wireBytes())
            * 8e-3
            / whole
            * (end.offered() - start.offered())
            / (end.delivered() - start.delivered());
    double[] sorted = Arrays.stream(delays).filter(Double::isFinite).sorted().toArray();
    return new WebRtcCall.Result(
        mean(psnr, frameAt(1), psnr.length),
        wireKbps,
        percentile(sorted, 0.5),
        percentile(sorted, 0.95),
        seconds);
  }

  private int frameAt(int second) {
    return (int) Math.min(psnr.length, Math.round(1000.0 * second / periodMillis));
  }

  private static double mean(double[] values, int first, int end) {
    return Arrays.stream(values, first, end).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static double percentile(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
  }
}
