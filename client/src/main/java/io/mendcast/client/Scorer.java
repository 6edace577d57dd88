package io.mendcast.client;

import io.mendcast.client.align.Aligner;
import io.mendcast.client.align.ReferenceIndex;
import io.mendcast.client.playout.ScreenHistory;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Resampling;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Scores what is on screen against the source's frame for that period, frozen or not. The first
 * second is left out. A reference that ends starts over, as a looping sender's does.
 */
public final class Scorer implements Closeable {
  /** Opens the reference at its first frame; called again for each loop. */
  public interface Reference {
    VideoSource open() throws IOException;
  }

  /** No picture of a stream is this poor for long against its own source, however bad the link. */
  private static final double UNLIKE_PSNR = 16;

  private final Reference reference;
  private final Consumer<String> notices;
  private final Picture original;
  private final ArrayDeque<Score> earlier = new ArrayDeque<>();
  private final ScreenHistory screen = new ScreenHistory();
  private ToLongFunction<ShownFrame> deadlines = frame -> frame.timing().deadlineNanos();
  private VideoSource source;
  private long position = -1;
  private long length = Long.MAX_VALUE;
  private @Nullable ReferenceIndex index;
  private @Nullable Aligner aligner;
  private @Nullable Picture scaled;
  private boolean announced = true;
  private boolean aligns;
  private double secondsSeen;
  private double bestPsnr;
  private boolean warned;
  private Score beforeStream = Score.NONE;
  private Score score = Score.NONE;

  /** The PSNR that pictures lost by coming after their deadline, summed as the score is. */
  private double latenessDb;

  public Scorer(Reference reference) throws IOException {
    this(reference, notice -> {});
  }

  /** {@code notices} hears how the reference was fitted to the stream, and if it does not fit. */
  public Scorer(Reference reference, Consumer<String> notices) throws IOException {
    this.notices = notices;
    this.reference = reference;
    source = reference.open();
    original = source.format().newPicture();
  }

  Score score() {
    return score;
  }

  /** The score of what was on screen at each frame's deadline. It has no SSIM. */
  Score onTimeScore() {
    return new Score(score.frames(), score.psnrSum() - latenessDb, Double.NaN);
  }

  /** For a caller that knows the link's own delay better than the receiver can measure it. */
  public void setDeadlines(ToLongFunction<ShownFrame> deadlineNanos) {
    deadlines = deadlineNanos;
  }

  Score recentScore() {
    return score.since(earlier.isEmpty() ? Score.NONE : earlier.element());
  }

  /** Only an {@code announced} stream says which source frame each picture is. */
  void beginStream(boolean isAnnounced) {
    announced = isAnnounced;
    aligns = !isAnnounced;
    aligner = null;
    beforeStream = score;
  }

  FrameFigures accept(ShownFrame frame) {
    try {
      long sourceIndex = locate(frame);
      if (!frame.frozen()) {
        screen.add(frame.picture(), frame.timing().shownNanos());
      }
      // A screen changes once a period, so the refresh that is nearest to the deadline counts.
      Optional<Picture> older =
          screen.olderAt(
              deadlines.applyAsLong(frame) + Math.round(0.5e9 / frame.rate().perSecond()));
      FrameFigures figures = FrameFigures.NONE;
      if (secondsSeen >= 1 - 1e-6) {
        seek(sourceIndex);
        figures = add(frame, older);
      }
      secondsSeen += 1 / frame.rate().perSecond();
      return figures;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long locate(ShownFrame frame) throws IOException {
    if (aligns && aligner == null) {
      aligner =
          openIndex().map(opened -> new Aligner(opened, frame.format(), notices)).orElse(null);
      aligns = aligner != null;
    }
    Aligner matcher = aligner;
    if (matcher == null) {
      return frame.sourceIndex();
    }
    double seconds = frame.sourceIndex() / frame.rate().perSecond();
    Aligner.Verdict verdict = matcher.observe(seconds, frame.picture(), frame.frozen());
    if (verdict != Aligner.Verdict.HOLD) {
      score =
          verdict == Aligner.Verdict.ALL_WRONG || earlier.isEmpty()
              ? beforeStream
              : earlier.element();
      latenessDb = score.frames() == 0 ? 0 : latenessDb;
      earlier.clear();
      earlier.add(score);
    }
    return matcher.frameAt(seconds);
  }

  private Optional<ReferenceIndex> openIndex() {
    try {
      index = index != null ? index : new ReferenceIndex(reference.open());
    } catch (IOException once) {
      notices.accept(
          "the reference can be read only once, so it is not aligned: its first frame is taken for the stream's");
    }
    return Optional.ofNullable(index);
  }

  private FrameFigures add(ShownFrame frame, Optional<Picture> atDeadline) {
    Picture shown = frame.picture();
    Picture expected = atSizeOf(shown);
    earlier.add(score);
    while (earlier.size() > Math.ceil(frame.rate().perSecond())) {
      earlier.remove();
    }
    double psnr = Quality.psnrY(expected, shown);
    double ssim = Quality.ssimY(expected, shown);
    double onTime = atDeadline.map(picture -> Quality.psnrY(expected, picture)).orElse(psnr);
    score = score.plus(psnr, ssim);
    latenessDb += psnr - onTime;
    bestPsnr = Math.max(bestPsnr, psnr);
    if (secondsSeen > 10) {
      warnIfUnlike();
    }
    return new FrameFigures(psnr, ssim, onTime, expected, 0, 0);
  }

  /** Mendcast's sender adds bars where the shapes differ, and others mostly stretch. */
  private Picture atSizeOf(Picture shown) {
    if (shown.hasSize(original.width(), original.height())) {
      return original;
    }
    if (scaled == null) {
      notices.accept(
          "the reference is scaled from " + size(original) + " to the stream's " + size(shown));
      scaled = shown.copy();
    }
    Picture target = scaled;
    if (announced) {
      Resampling.letterbox(original, source.format().display().sampleAspect(), target);
    } else {
      Resampling.stretch(original, target);
    }
    return target;
  }

  void finish() {
    warnIfUnlike();
  }

  private void warnIfUnlike() {
    if (!warned
        && score.frames() > 0
        && (bestPsnr < UNLIKE_PSNR || (aligner != null && !aligner.hasMatched()))) {
      warned = true;
      notices.accept(
          "the reference does not look like the stream: no part of it matches, so the score may mean nothing");
    }
  }

  private void seek(long frame) throws IOException {
    while (position != Math.floorMod(frame, length)) {
      if (position > Math.floorMod(frame, length)) {
        rewind();
      } else if (source.read(original)) {
        position++;
      } else if (position < 0) {
        throw new IOException("the reference has no pictures");
      } else {
        length = position + 1;
        rewind();
      }
    }
  }

  private void rewind() throws IOException {
    source.close();
    source = reference.open();
    position = -1;
  }

  private static String size(Picture picture) {
    return picture.width() + "x" + picture.height();
  }

  @Override
  public void close() throws IOException {
    try {
      source.close();
    } finally {
      if (index != null) {
        index.close();
      }
    }
  }
}
