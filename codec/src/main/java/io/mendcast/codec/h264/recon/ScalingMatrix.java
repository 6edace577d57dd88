package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.ScalingLists;
import io.mendcast.codec.h264.header.SliceHeader;
import java.util.List;

/** LevelScale (8.5.9) under one set of scaling lists, shifted for each QP. */
final class ScalingMatrix {
  static final ScalingMatrix FLAT = new ScalingMatrix(ScalingLists.ABSENT, ScalingLists.ABSENT);

  private final ScalingLists ofSps;
  private final ScalingLists ofPps;

  /** By list, and then by QP and scan position. */
  private final int[][] factors = new int[ScalingLists.COUNT][];

  private ScalingMatrix(ScalingLists ofSps, ScalingLists ofPps) {
    this.ofSps = ofSps;
    this.ofPps = ofPps;
    for (int list = 0; list < factors.length; list++) {
      List<Integer> weights = ScalingLists.weights(ofSps, ofPps, list);
      int size = weights.size();
      factors[list] = new int[52 * size];
      for (int i = 0; i < 52 * size; i++) {
        factors[list][i] =
            weights.get(i % size)
                * (size == 16
                    ? Scaling.factor(i / size, i % size)
                    : Scaling.factor8x8(i / size, i % size));
      }
    }
  }

  /** This one, unless the slice has other lists. */
  ScalingMatrix forSlice(SliceHeader header) {
    ScalingLists sps = header.sps().scaling();
    ScalingLists pps = header.pps().tools().scaling();
    return sps.equals(ofSps) && pps.equals(ofPps) ? this : new ScalingMatrix(sps, pps);
  }

  /** {@code component} is 0 for Y, 1 for Cb and 2 for Cr. */
  int[] of4x4(boolean intra, int component) {
    return factors[(intra ? 0 : 3) + component];
  }

  int[] of8x8(boolean intra) {
    return factors[intra ? 6 : 7];
  }
}
