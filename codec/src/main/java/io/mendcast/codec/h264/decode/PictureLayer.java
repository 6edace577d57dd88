package io.mendcast.codec.h264.decode;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.ColocatedMotion;
import io.mendcast.codec.h264.model.DirectPrediction;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.model.VectorPrediction;
import io.mendcast.codec.h264.recon.Deblocker;
import io.mendcast.codec.h264.recon.Reconstructor;
import io.mendcast.codec.h264.slice.SliceDataReader;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Prefetcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses and reconstructs the primary slices of a picture, or its redundant ones. */
final class PictureLayer {
  final Macroblocks mbs;
  private final SliceDataReader reader;
  private final Reconstructor reconstructor;
  private final Deblocker deblocker;
  private final Prefetcher prefetcher = new Prefetcher();
  private final List<Slice> slices = new ArrayList<>();

  PictureLayer(Geometry geometry) {
    mbs = new Macroblocks(geometry.widthInMbs(), geometry.heightInMbs());
    reader = new SliceDataReader(mbs);
    reconstructor = new Reconstructor(mbs);
    deblocker = new Deblocker(mbs);
  }

  /** Parses slices that came in any order, and returns what is kept of them, in raster order. */
  List<Slice> parse(List<OpenSlice> arrived, Function<SliceHeader, ReferenceLists> referenceLists) {
    TreeMap<Integer, OpenSlice> byStart = new TreeMap<>();
    arrived.forEach(slice -> byStart.putIfAbsent(slice.header().firstMb(), slice));
    mbs.markMissing(0, mbs.count());
    slices.clear();
    byStart.forEach(
        (firstMb, slice) -> {
          int limitMb = Objects.requireNonNullElse(byStart.higherKey(firstMb), mbs.count());
          int endMb = reader.read(slice.data().copy(), slice.header(), limitMb, slice.cutShort());
          slices.add(new Slice(slice.header(), endMb, referenceLists.apply(slice.header())));
        });
    return slices;
  }

  /** Reconstructs and filters what was parsed. */
  void reconstruct(Frame frame) {
    for (Slice slice : slices) {
      reconstructor.begin(slice);
      DirectPrediction direct = directPredictionOf(slice);
      Pps pps = slice.header().pps();
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        if (mbs.column(mb) == 0) {
          prefetch(frame, mbs.row(mb), slice.lists());
        }
        resolveVectors(mb, direct);
        reconstructor.reconstruct(frame, mb, pps);
      }
    }
    deblocker.filter(frame, slices);
  }

  private void prefetch(Frame frame, int mbRow, ReferenceLists lists) {
    prefetcher.fetch(frame, mbRow);
    for (int list = 0; list < 2 && !lists.list(list).isEmpty(); list++) {
      prefetcher.fetchReference(lists.list(list).get(0).frame(), mbRow);
    }
  }

  /**
   * Records, in the maps that concealment reads, those reconstructed macroblocks that the picture
   * still lacks.
   *
   * @param span the distance in POC to which vectors are scaled, or 0 for one picture in decoding
   *     order
   */
  void describe(TrackedFrame picture, Outcome outcome, int span) {
    for (Slice slice : slices) {
      MotionScale scale = new MotionScale(slice, span);
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        if (picture.damage.get(mb) == Outcome.CONCEALED) {
          picture.damage.set(mb, outcome);
          scale.describe(mbs, mb, picture.motion);
        }
      }
    }
  }

  void keepMotion(ColocatedMotion colocated) {
    slices.forEach(slice -> colocated.keep(mbs, slice));
  }

  /** Gives the motion of what was parsed, without reconstructing them. */
  void trace(MotionField motion, int span) {
    motion.forget();
    for (Slice slice : slices) {
      MotionScale scale = new MotionScale(slice, span);
      DirectPrediction direct = directPredictionOf(slice);
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        resolveVectors(mb, direct);
        scale.describe(mbs, mb, motion);
      }
    }
  }

  private @Nullable DirectPrediction directPredictionOf(Slice slice) {
    return slice.header().isBidirectional() ? new DirectPrediction(mbs, slice) : null;
  }

  private void resolveVectors(int mb, @Nullable DirectPrediction direct) {
    if (MbType.isIntra(mbs.type(mb))) {
      return;
    }
    if (direct == null) {
      VectorPrediction.resolve(mbs, mb);
    } else {
      direct.resolve(mb);
    }
  }
}
