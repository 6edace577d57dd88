package io.mendcast.codec.h264.encode;

import io.mendcast.codec.Preset;

/**
 * Where the mode decision stops early. Costs are in bits, so they follow the QP.
 *
 * @param sureSkip a macroblock whose error when skipped is below this is skipped untransformed
 * @param goodMatch a vector that costs less than this is not refined
 * @param intraFloor intra is tried only against a match that costs more
 * @param sureIntraPercent intra wins untried if its estimate is below this share of the match's
 * @param flat8x8 the diagonal modes are not tried for an 8x8 block that costs less
 * @param smallTransformGain the 4x4 transform is tried only where the 8x8 gains this much
 * @param predictedIntra4x4 whether High profile tries Intra 4x4 in P pictures
 */
record Shortcuts(
    int sureSkip,
    int goodMatch,
    int intraFloor,
    int sureIntraPercent,
    int flat8x8,
    int smallTransformGain,
    boolean predictedIntra4x4) {
  /** No coded macroblock takes fewer than 6 bits, and intra all but never beats a match of 45. */
  static final Shortcuts BASELINE = new Shortcuts(6, 0, 45, 0, 0, 0, true);

  static Shortcuts ofHigh(Preset preset) {
    return switch (preset) {
      case FAST -> new Shortcuts(40, 150, 260, 100, 1000, 30, false);
      case BALANCED -> new Shortcuts(30, 70, 95, 100, 60, 5, false);
      case BEST -> new Shortcuts(15, 0, 45, 0, 12, 0, true);
    };
  }
}
