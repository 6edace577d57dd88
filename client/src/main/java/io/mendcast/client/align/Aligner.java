package io.mendcast.client.align;

import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matches each second of one stream to the reference by content, and maps its time to reference
 * frames.
 */
public final class Aligner {
  /** Thumbnails this near are of the same scene, and this near of the very same frame. */
  private static final double LOOSE = 25;

  private static final double TIGHT = 1;

  /** Another alignment must be so much better, or still scenes would make it wander. */
  private static final double MARGIN = 0.6;

  private static final int SAMPLES_READ_PER_FRAME = 4_000_000;
  private static final int COARSE_PROBES = 6;
  private static final int PHASES = 12;
  private static final double ROUNDING = 1e-6;

  /** What a new alignment says of the scores so far. */
  public enum Verdict {
    HOLD,
    LAST_SECOND_WRONG,
    ALL_WRONG
  }

  private record Probe(double seconds, Thumbnail thumbnail) {}

  /** {@code speed} is in reference frames for each second of the stream. */
  private record Alignment(double speed, double offset) {
    long frameAt(double seconds) {
      return (long) Math.floor(speed * seconds + offset + ROUNDING);
    }
  }

  private final ReferenceIndex index;
  private final Consumer<String> notices;
  private final double streamRate;
  private final Picture scaled;
  private final List<Probe> probes = new ArrayList<>();
  private Alignment alignment;
  private double leastError = Double.POSITIVE_INFINITY;
  private double dueSeconds = 1;

  public Aligner(ReferenceIndex index, VideoFormat stream, Consumer<String> notices) {
    this.index = index;
    this.notices = notices;
    streamRate = stream.frameRate().perSecond();
    scaled = stream.newPicture();
    alignment = new Alignment(speeds().get(0), 0.5);
  }

  /** By time, or frame for frame, since a raw file's rate is only assumed. */
  private List<Double> speeds() {
    double rate = index.format().frameRate().perSecond();
    return Math.abs(rate / streamRate - 1) < 0.005
        ? List.of(streamRate)
        : List.of(rate, streamRate);
  }

  public boolean hasMatched() {
    return leastError < LOOSE;
  }

  public long frameAt(double seconds) {
    return Math.max(0, alignment.frameAt(seconds));
  }

  /** Takes what is on screen so long after the stream's start. */
  public Verdict observe(double seconds, Picture picture, boolean frozen) throws IOException {
    int brisk =
        Math.max(3, SAMPLES_READ_PER_FRAME / (index.format().width() * index.format().height()));
    boolean ahead = index.size() > frameAt(seconds + 5);
    index.read(!hasMatched() || !ahead ? brisk : leastError > TIGHT ? 3 : 0, scaled);
    Verdict verdict = Verdict.HOLD;
    if (seconds >= dueSeconds - ROUNDING) {
      verdict = probes.isEmpty() ? verdict : review();
      probes.clear();
      dueSeconds = seconds + 1;
    }
    if (!frozen) {
      probes.add(new Probe(seconds, new Thumbnail(picture)));
    }
    return verdict;
  }

  private Verdict review() {
    double present = error(alignment, probes, Double.POSITIVE_INFINITY);
    boolean matched = hasMatched();
    if (matched
        && (Double.isInfinite(present) || (leastError <= TIGHT && present <= 1.5 * leastError))) {
      return Verdict.HOLD;
    }
    Alignment best = search();
    double error = error(best, probes, Double.POSITIVE_INFINITY);
    // A damaged picture can lag behind, and must not be scored against the frame that it lags at.
    boolean moves = error < MARGIN * present && error < Math.min(LOOSE, 2 * leastError + 0.05);
    Verdict verdict =
        !moves
            ? Verdict.HOLD
            : error < MARGIN * leastError / 2 ? Verdict.ALL_WRONG : Verdict.LAST_SECOND_WRONG;
    alignment = moves ? best : alignment;
    leastError = Math.min(leastError, moves ? error : present);
    if (hasMatched() && (moves || !matched)) {
      notices.accept(describe());
    }
    return verdict;
  }

  private Alignment search() {
    int stride = (probes.size() + COARSE_PROBES - 1) / COARSE_PROBES;
    List<Probe> few =
        IntStream.range(0, probes.size())
            .filter(i -> i % stride == 0)
            .mapToObj(probes::get)
            .toList();
    Alignment best = alignment;
    double least = error(best, probes, Double.POSITIVE_INFINITY);
    for (double speed : speeds()) {
      Alignment coarse =
          bestOf(
              IntStream.range(0, index.size())
                  .mapToObj(
                      frame -> new Alignment(speed, frame + 0.5 - speed * probes.get(0).seconds())),
              few);
      // Where the rates differ, it also matters at which frames one has been dropped or repeated.
      Alignment fine =
          bestOf(
              IntStream.rangeClosed(0, 2 * PHASES)
                  .mapToObj(
                      i ->
                          new Alignment(
                              speed, coarse.offset() + (i % 2 == 0 ? i : -i - 1) / (2.0 * PHASES))),
              probes);
      double error = error(fine, probes, least);
      if (error < least) {
        best = fine;
        least = error;
      }
    }
    return best;
  }

  /** The first of equals. */
  private Alignment bestOf(Stream<Alignment> candidates, List<Probe> among) {
    Alignment best = alignment;
    double least = Double.POSITIVE_INFINITY;
    for (Alignment candidate : candidates.toList()) {
      double error = error(candidate, among, least);
      if (error < least) {
        best = candidate;
        least = error;
      }
    }
    return best;
  }

  /** The mean distance, or some figure above {@code limit}. */
  private double error(Alignment candidate, List<Probe> among, double limit) {
    double sum = 0;
    for (int i = 0; i < among.size() && sum <= limit * among.size(); i++) {
      sum += index.distance(candidate.frameAt(among.get(i).seconds()), among.get(i).thumbnail());
    }
    return sum / among.size();
  }

  private String describe() {
    double seconds = probes.get(0).seconds();
    String rates =
        speeds().size() == 1
            ? ""
            : "; the reference has "
                + index.format().frameRate()
                + " frames a second, and is followed "
                + (Math.abs(alignment.speed() - streamRate) < 1e-9 ? "frame for frame" : "by time");
    return String.format(
        Locale.ROOT,
        "aligned by content: second %.1f of the stream matches frame %d of the reference%s",
        seconds,
        frameAt(seconds),
        rates);
  }
}
