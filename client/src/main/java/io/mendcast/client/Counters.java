package io.mendcast.client;

import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The running totals behind {@link ReceiverStats}; they outlast a change of sender. */
final class Counters {
  final Estimator estimator = new Estimator();
  long packetsReceived;
  long packetsLostEarlier;
  long packetsLate;
  long packetsDuplicate;
  long packetsSalvaged;
  long packetsRebuilt;
  long packetsResent;
  long packetsCorrected;
  long packetsRuined;
  long flippedBits;
  long picturesRedecoded;
  long datagramsIgnored;
  long wireBytes;
  long duplicateBytes;
  long framesLate;
  private long frames;
  private long framesFrozen;
  private double playedSeconds;
  private long extractedBits;
  private final Map<Outcome, Long> macroblocks = new EnumMap<>(Outcome.class);

  Counters() {
    Arrays.stream(Outcome.values()).forEach(outcome -> macroblocks.put(outcome, 0L));
  }

  void count(DecodedPicture decoded) {
    extractedBits += decoded.extractedBits();
    picturesRedecoded += decoded.redecoded();
    macroblocks.replaceAll((outcome, count) -> count + decoded.damage().count(outcome));
  }

  void count(ShownFrame frame) {
    estimator.onShown(frame);
    frames++;
    framesFrozen += frame.frozen() ? 1 : 0;
    playedSeconds += 1 / frame.rate().perSecond();
  }

  ReceiverStats snapshot(long packetsLostNow, double jitterSeconds, @Nullable Scorer scorer) {
    long lost = packetsLostEarlier + packetsLostNow;
    return new ReceiverStats(
        new ReceiverStats.Packets(
            packetsReceived, lost, packetsLate, packetsDuplicate, packetsSalvaged),
        new ReceiverStats.Repairs(
            packetsRebuilt, packetsResent, packetsCorrected, packetsRuined, picturesRedecoded),
        new ReceiverStats.Frames(frames, framesFrozen, framesLate, playedSeconds),
        datagramsIgnored,
        wireBytes,
        duplicateBytes,
        jitterSeconds,
        Map.copyOf(macroblocks),
        extractedBits,
        scorer == null ? Score.NONE : scorer.score(),
        scorer == null ? Score.NONE : scorer.recentScore(),
        estimator.score(),
        estimator.recentScore());
  }
}
