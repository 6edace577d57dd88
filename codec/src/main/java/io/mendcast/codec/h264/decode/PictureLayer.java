package io.mendcast.codec.h264.decode;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.cavlc.SliceDataReader;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.model.VectorPrediction;
import io.mendcast.codec.h264.recon.Deblocker;
import io.mendcast.codec.h264.recon.Reconstructor;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Prefetcher;
import io.mendcast.codec.pixel.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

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
  List<Slice> parse(List<OpenSlice> arrived, Function<SliceHeader, List<Frame>> referenceLists) {
    TreeMap<Integer, OpenSlice> byStart = new TreeMap<>();
    arrived.forEach(slice -> byStart.putIfAbsent(slice.header().firstMb(), slice));
    mbs.markMissing(0, mbs.count());
    slices.clear();
    byStart.forEach(
        (firstMb, slice) -> {
          int limitMb = Objects.requireNonNullElse(byStart.higherKey(firstMb), mbs.count());
          int endMb = reader.read(slice.data(), slice.header(), limitMb, slice.cutShort());
          slices.add(new Slice(slice.header(), endMb, referenceLists.apply(slice.header())));
        });
    return slices;
  }

  /** Reconstructs and filters what was parsed. */
  void reconstruct(Frame frame) {
    for (Slice slice : slices) {
      Frame[] references = slice.references().toArray(new Frame[0]);
      Pps pps = slice.header().pps();
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        if (mbs.column(mb) == 0) {
          prefetcher.fetch(frame, mbs.row(mb), slice.references());
        }
        resolveVectors(mb);
        reconstructor.reconstruct(frame, mb, pps, references);
      }
    }
    deblocker.filter(frame, slices);
  }

  /** Records a reconstructed macroblock in the maps that concealment reads. */
  void describe(int mb, TrackedFrame picture, Outcome outcome) {
    picture.damage.set(mb, outcome);
    describe(mb, picture.motion);
  }

  /** Gives the motion of what was parsed, without reconstructing it. */
  void trace(MotionField motion) {
    motion.forget();
    for (Slice slice : slices) {
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        resolveVectors(mb);
        describe(mb, motion);
      }
    }
  }

  private void resolveVectors(int mb) {
    if (!MbType.isIntra(mbs.type(mb))) {
      VectorPrediction.resolve(mbs, mb);
    }
  }

  private void describe(int mb, MotionField motion) {
    if (MbType.isIntra(mbs.type(mb))) {
      return;
    }
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int vector = mbs.motion.vector(mb, Blocks.firstOf(quadrant));
      // In the usual list, an index is also the number of frames in between.
      int frames = mbs.motion.reference(mb, Blocks.firstOf(quadrant)) + 1;
      motion.set(
          mb,
          quadrant,
          frames == 1
              ? vector
              : Vectors.of(Vectors.x(vector) / frames, Vectors.y(vector) / frames));
    }
  }
}
