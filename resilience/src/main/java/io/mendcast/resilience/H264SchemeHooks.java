package io.mendcast.resilience;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows a stream's labels: applies the scheme that they name, and drops damaged parameter sets.
 */
final class H264SchemeHooks implements DecoderHooks {
  /** The same unvouched sets so often in a row come from another encoder, not from damage. */
  private static final int SIGHTINGS_OF_FOREIGN_SETS = 3;

  private String scheme = SchemeSpec.NONE.toString();
  private DecoderHooks hooks = DecoderHooks.NONE;
  private @Nullable StreamLabel label;
  private @Nullable StreamLabel doubted;
  private int sightings;
  private @Nullable SliceRecovery sliceRecovery;
  private boolean standard = true;

  Optional<SliceRecovery> sliceRecovery() {
    return Optional.ofNullable(sliceRecovery);
  }

  boolean isStandard() {
    return standard;
  }

  @Override
  public List<byte[]> screen(List<byte[]> units) {
    boolean labelled = false;
    for (byte[] unit : units) {
      if (StreamLabel.resembles(unit)) {
        labelled = true;
        StreamLabel.read(unit).ifPresent(this::adopt);
      }
    }
    List<byte[]> sets = lastParameterSets(units);
    if (sets.isEmpty() || (!labelled && isForeign(sets))) {
      return hooks.screen(units);
    }
    List<byte[]> screened =
        new ArrayList<>(label != null && label.vouchesFor(sets) ? sets : List.of());
    sliceRecovery().ifPresent(source -> source.readHeaders(screened));
    units.stream()
        .filter(unit -> !Nal.isParameterSet(unit) && !StreamLabel.resembles(unit))
        .forEach(screened::add);
    return hooks.screen(screened);
  }

  private static List<byte[]> lastParameterSets(List<byte[]> units) {
    Map<Integer, byte[]> byType = new TreeMap<>();
    units.stream().filter(Nal::isParameterSet).forEach(unit -> byType.put(Nal.type(unit), unit));
    return List.copyOf(byType.values());
  }

  private boolean isForeign(List<byte[]> sets) {
    if (label != null && !label.vouchesFor(sets)) {
      StreamLabel fingerprint = StreamLabel.of(SchemeSpec.NONE, sets);
      sightings = fingerprint.equals(doubted) ? sightings + 1 : 1;
      doubted = fingerprint;
      if (sightings >= SIGHTINGS_OF_FOREIGN_SETS) {
        adopt(fingerprint);
        label = null;
      }
    }
    return label == null;
  }

  private void adopt(StreamLabel next) {
    label = next;
    doubted = null;
    if (!next.scheme().equals(scheme)) {
      try {
        SchemeSpec spec = SchemeSpec.parse(next.scheme());
        Optional<H264Scheme> named = spec.schemes(H264Scheme.class).stream().findFirst();
        hooks = named.map(each -> each.decoderHooks(spec)).orElse(DecoderHooks.NONE);
        sliceRecovery = named.flatMap(H264Scheme::sliceRecovery).orElse(null);
        standard = spec.isStandard();
        scheme = next.scheme();
      } catch (IllegalArgumentException e) {
        throw new UnsupportedStreamException(
            "the stream's scheme needs a later release of Mendcast: " + e.getMessage());
      }
    }
  }

  @Override
  public int restoreRedundantSlice(Macroblocks mbs, Slice slice) {
    return hooks.restoreRedundantSlice(mbs, slice);
  }

  @Override
  public void recover(TrackedFrame picture) {
    hooks.recover(picture);
  }

  @Override
  public int restorePrimarySlice(Macroblocks mbs, Slice slice) {
    return hooks.restorePrimarySlice(mbs, slice);
  }

  @Override
  public void refine(TrackedFrame picture, @Nullable Frame previous) {
    hooks.refine(picture, previous);
  }

  @Override
  public void rewind() {
    hooks.rewind();
  }
}
