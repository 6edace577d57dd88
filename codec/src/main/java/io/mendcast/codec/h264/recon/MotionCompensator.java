package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.WeightTable;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.h264.model.Reference;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Plane;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Inter prediction of macroblocks from one or two lists, with default, explicit or implicit weights
 * (8.4.2).
 */
final class MotionCompensator {
  private static final int IMPLICIT_SHIFT = 5;

  private final Macroblocks mbs;
  private final InterPredictor inter = new InterPredictor();

  /** The prediction from list 1, in rows of 16, with room for a whole vector at its end. */
  private final short[] second = new short[17 * 16];

  private final Frame[][] frames = new Frame[2][];
  private @Nullable WeightTable table;
  private boolean bidirectional;

  /** The weight of list 1 in 64ths, by both references. */
  private final int[] implicitWeights = new int[16 * 16];

  MotionCompensator(Macroblocks mbs) {
    this.mbs = mbs;
  }

  void begin(Slice slice) {
    ReferenceLists lists = slice.lists();
    Arrays.setAll(
        frames, list -> lists.list(list).stream().map(Reference::frame).toArray(Frame[]::new));
    table = slice.header().prediction().weights();
    bidirectional = slice.header().isBidirectional();
    boolean implicit = slice.header().pps().tools().bipredWeights() == Pps.Tools.IMPLICIT_WEIGHTS;
    for (int index1 = 0; index1 < frames[1].length; index1++) {
      for (int index0 = 0; index0 < frames[0].length; index0++) {
        int weight =
            implicit && !lists.list1().get(index1).longTerm()
                ? lists.distanceScale(index0, index1).orElse(128) >> 2
                : 32;
        implicitWeights[16 * index0 + index1] = weight < -64 || weight > 128 ? 32 : weight;
      }
    }
  }

  void predict(Frame frame, int mb) {
    int type = mbs.type(mb);
    for (int index = 0; index < Partitions.count(type); index++) {
      int subType = mbs.subType(mb, index);
      for (int sub = 0; sub < Partitions.count(subType); sub++) {
        predict(frame, mb, Partitions.split(Partitions.part(type, index), subType, sub));
      }
    }
  }

  private void predict(Frame frame, int mb, int partition) {
    int block = Partitions.firstBlock(partition);
    int x = 16 * mbs.column(mb) + 4 * Partitions.x(partition);
    int y = 16 * mbs.row(mb) + 4 * Partitions.y(partition);
    int width = 4 * Partitions.width(partition);
    int height = 4 * Partitions.height(partition);
    int list = mbs.motion.reference(mb, block) >>> 31;
    int reference = mbs.motion(list).reference(mb, block);
    inter.predict(
        frames[list][reference], frame, x, y, width, height, mbs.motion(list).vector(mb, block));
    int other = bidirectional && list == 0 ? mbs.backward.reference(mb, block) : -1;
    if (other >= 0) {
      addSecond(frame, x, y, width, height, reference, other, mbs.backward.vector(mb, block));
    } else if (table != null) {
      weigh(frame, x, y, width, height, table.weights().get(list).get(reference));
    }
  }

  private void weigh(
      Frame frame, int x, int y, int width, int height, List<WeightTable.Weight> weights) {
    for (int component = 0; component < 3; component++) {
      WeightTable.Weight weight = weights.get(component);
      if (!weight.isNeutral()) {
        Plane plane = frame.plane(component);
        int shift = Math.min(1, component);
        Kernels.BLOCKS.weigh(
            plane.samples,
            plane.offset(x >> shift, y >> shift),
            plane.stride,
            second,
            width >> shift,
            height >> shift,
            weight.factor(),
            0,
            weight.shift(),
            weight.offset());
      }
    }
  }

  private void addSecond(
      Frame frame, int x, int y, int width, int height, int index0, int index1, int vector) {
    Frame from = frames[1][index1];
    inter.luma(from.luma, x, y, width, height, vector, second, 0, 16);
    combine(frame.luma, frame.luma.offset(x, y), width, height, 0, index0, index1);
    for (int component = 1; component < 3; component++) {
      InterPredictor.chroma(
          from.plane(component), x >> 1, y >> 1, width >> 1, height >> 1, vector, second, 0, 16);
      combine(
          frame.plane(component),
          frame.cb.offset(x >> 1, y >> 1),
          width >> 1,
          height >> 1,
          component,
          index0,
          index1);
    }
  }

  private void combine(
      Plane plane, int at, int width, int height, int component, int index0, int index1) {
    int factor1 = implicitWeights[16 * index0 + index1];
    int factor0 = 64 - factor1;
    int shift = IMPLICIT_SHIFT;
    int offset = 0;
    if (table != null) {
      WeightTable.Weight weight0 = table.weights().get(0).get(index0).get(component);
      WeightTable.Weight weight1 = table.weights().get(1).get(index1).get(component);
      // Two neutral weights of 128 would pass 16 bits.
      if (!weight0.isNeutral() || !weight1.isNeutral()) {
        factor0 = weight0.factor();
        factor1 = weight1.factor();
        shift = weight0.shift();
        offset = (weight0.offset() + weight1.offset() + 1) >> 1;
      }
    }
    Kernels.BLOCKS.weigh(
        plane.samples,
        at,
        plane.stride,
        second,
        width,
        height,
        factor0,
        factor1,
        shift + 1,
        offset);
  }
}
