package io.mendcast.client;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.v1.Signatures;
import io.mendcast.video.signature.Signature;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates the PSNR of what was shown, from the signatures of the source's pictures. */
final class PsnrEstimator {
  /** The last share of a signature is sent a second after its picture. */
  private static final double WAIT_SECONDS = 1.1;

  private static final double RECENT_SECONDS = 2;
  private static final int MAX_PER_SHARE = 64;
  private static final int MAX_PENDING = 2048;

  /** What is known of one source frame. */
  private static final class Pending {
    final Map<Integer, byte[]> shares = new HashMap<>();
    float @Nullable [] shown;
  }

  private final NavigableMap<Long, Pending> pending = new TreeMap<>();
  private final Deque<Double> recent = new ArrayDeque<>();
  private int perShare;
  private long framesShown;
  private double framesPerSecond;
  private Score score = Score.NONE;

  void onSignatures(Signatures message) {
    long frames = message.getFramesInShareList().stream().mapToLong(Integer::toUnsignedLong).sum();
    byte[] values = message.getProjections().toByteArray();
    if (frames == 0
        || values.length % frames != 0
        || values.length == 0
        || values.length / frames > MAX_PER_SHARE
        || message.getFramesInShareCount() != ControlMessages.SIGNATURE_SHARES) {
      return;
    }
    if (perShare != values.length / frames) {
      pending.clear();
    }
    perShare = (int) (values.length / frames);
    for (int share = 0, index = 0; share < ControlMessages.SIGNATURE_SHARES; share++) {
      for (int i = 0; i < message.getFramesInShare(share); i++, index++) {
        of(message.getFirstFrame() + index)
            .shares
            .put(share, Arrays.copyOfRange(values, index * perShare, (index + 1) * perShare));
      }
    }
    while (pending.size() > MAX_PENDING) {
      pending.pollLastEntry();
    }
  }

  void onShown(ShownFrame frame) {
    framesPerSecond = frame.rate().perSecond();
    // As with a reference, the first second is not scored.
    if (framesShown++ >= framesPerSecond && perShare > 0) {
      of(frame.sourceIndex()).shown =
          Signature.project(
              frame.picture(), frame.sourceIndex(), perShare * ControlMessages.SIGNATURE_SHARES);
    }
    settleBefore(frame.sourceIndex() - Math.round(WAIT_SECONDS * framesPerSecond));
  }

  /** Call it when a stream ends. */
  void finish() {
    settleBefore(Long.MAX_VALUE);
    perShare = 0;
  }

  private Pending of(long frame) {
    return pending.computeIfAbsent(frame, unused -> new Pending());
  }

  private void settleBefore(long frame) {
    pending.headMap(frame).values().forEach(this::settle);
    pending.headMap(frame).clear();
  }

  private void settle(Pending frame) {
    float[] shown = frame.shown;
    if (shown != null && !frame.shares.isEmpty()) {
      double sum =
          frame.shares.entrySet().stream()
              .mapToDouble(
                  share ->
                      IntStream.range(0, perShare)
                          .mapToDouble(
                              i ->
                                  Signature.squaredError(
                                      share.getValue()[i], shown[share.getKey() * perShare + i]))
                          .sum())
              .sum();
      double psnr = Signature.psnr(sum, frame.shares.size() * perShare);
      score = score.plus(psnr, Double.NaN);
      recent.add(psnr);
    }
    while (recent.size() > Math.ceil(RECENT_SECONDS * framesPerSecond)) {
      recent.remove();
    }
  }

  /** Has no SSIM. */
  Score score() {
    return score;
  }

  /** Of two seconds of pictures that ended about a second ago. */
  Score recentScore() {
    return new Score(recent.size(), recent.stream().mapToDouble(psnr -> psnr).sum(), Double.NaN);
  }
}
