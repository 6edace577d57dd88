package io.mendcast.resilience;

import io.mendcast.codec.Checkpoint;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An H.264 decoder that mends the past. When data turns up for a picture that it has already given
 * out, it returns to the state before that picture and decodes again, so that the error spreads no
 * further.
 */
final class MendingDecoder implements VideoDecoder {
  /** These bound both the frames held and the time that catching up takes. */
  private static final int MAX_DEPTH = 30;

  private static final int MAX_HELD_SAMPLES = 14 * 1280 * 720;
  private static final int MAX_FORESEEN = 4;

  /** A frame period that has been decoded. */
  private static final class Period {
    List<byte[]> units;
    final long number;
    List<RecoveredSlice> recoveredSlices = List.of();
    boolean amended;

    /** Kept only for a picture that lacks something. */
    @Nullable Checkpoint before;

    Period(List<byte[]> units, long number) {
      this.units = units;
      this.number = number;
    }

    void release() {
      if (before != null) {
        before.release();
      }
      before = null;
    }
  }

  private final H264SchemeHooks hooks = new H264SchemeHooks();
  private final H264Decoder decoder;
  private final List<Period> history = new ArrayList<>();
  private final List<List<byte[]>> foreseen = new ArrayList<>();
  private long nextNumber;

  MendingDecoder(Concealment concealment) {
    decoder = new H264Decoder(concealment, hooks);
  }

  @Override
  public void readHeaders(List<byte[]> units) {
    decoder.readHeaders(units);
  }

  @Override
  public DisplayInfo display() {
    return decoder.display();
  }

  @Override
  public boolean mayReorder() {
    return decoder.mayReorder();
  }

  @Override
  public Optional<DecodedPicture> interpolate(int periods) {
    return decoder.interpolate(periods);
  }

  @Override
  public Optional<FrameRate> frameRate() {
    return decoder.frameRate();
  }

  @Override
  public void foresee(List<byte[]> units) {
    if (foreseen.size() < MAX_FORESEEN) {
      foreseen.add(units);
    }
    readHiddenData(units);
  }

  private void readHiddenData(List<byte[]> units) {
    hooks.sliceRecovery().ifPresent(source -> source.read(units));
  }

  @Override
  public boolean amend(int age, List<byte[]> units) {
    Period period = age <= history.size() ? history.get(history.size() - age) : null;
    if (period == null || period.before == null) {
      return false;
    }
    period.units = units;
    period.amended = true;
    readHiddenData(units);
    return true;
  }

  @Override
  public Optional<DecodedPicture> decode(List<byte[]> units) {
    if (units.stream().anyMatch(Nal::isParameterSet)) {
      decoder.readHeaders(units);
    }
    Period period =
        new Period(
            units, hooks.sliceRecovery().flatMap(source -> source.read(units)).orElse(nextNumber));
    nextNumber = period.number + 1;
    int redecoded = catchUp(period);
    history.add(period);
    Optional<DecodedPicture> decoded = decode(period, foreseen.stream());
    foreseen.clear();
    int depth =
        decoded
            .map(each -> Math.min(MAX_DEPTH, MAX_HELD_SAMPLES / each.picture().luma().length))
            .orElse(MAX_DEPTH);
    while (history.size() > depth) {
      history.remove(0).release();
    }
    int extracted = hooks.sliceRecovery().map(SliceRecovery::takeExtractedBits).orElse(0);
    return decoded.map(
        each ->
            new DecodedPicture(
                each.picture(), each.damage(), each.extractedBits() + extracted, redecoded));
  }

  /** Returns how many pictures were decoded again. */
  private int catchUp(Period due) {
    int first =
        IntStream.range(0, history.size())
            .filter(i -> hasNews(history.get(i)))
            .findFirst()
            .orElse(history.size());
    if (first < history.size()) {
      Objects.requireNonNull(history.get(first).before).restore();
      for (int i = first; i < history.size(); i++) {
        decode(
            history.get(i),
            Stream.concat(history.stream().skip(i + 1L), Stream.of(due)).map(later -> later.units));
      }
    }
    return history.size() - first;
  }

  private boolean hasNews(Period period) {
    return period.before != null
        && (period.amended || recoveredFor(period).size() > period.recoveredSlices.size());
  }

  private List<RecoveredSlice> recoveredFor(Period period) {
    return hooks.sliceRecovery().map(source -> source.forPicture(period.number)).orElse(List.of());
  }

  private Optional<DecodedPicture> decode(Period period, Stream<List<byte[]>> later) {
    later.forEach(decoder::foresee);
    period.release();
    period.before = decoder.checkpoint();
    period.amended = false;
    period.recoveredSlices = recoveredFor(period);

    Optional<DecodedPicture> decoded =
        decoder.decode(
            hooks
                .sliceRecovery()
                .map(source -> source.merge(period.units, period.recoveredSlices))
                .orElse(period.units));
    decoded
        .map(DecodedPicture::damage)
        .ifPresent(
            damage -> {
              period.recoveredSlices.forEach(recovered -> recovered.markIn(damage));
              hooks.sliceRecovery().ifPresent(source -> source.markHosts(period.units, damage));
              if (damage.count(Outcome.INTACT) == damage.size()) {
                period.release();
              }
            });
    return decoded;
  }
}
