package io.mendcast.codec.h264.encode;

import io.mendcast.codec.Preset;

/**
 * What a preset tries.
 *
 * @param references how many past frames to search
 * @param mixesReferences whether the parts of a macroblock may each take a later frame
 * @param skipZone a macroblock is skipped unsearched if no coefficient reaches so many steps
 * @param splitCost the least cost, in bits, of a 16x16 match for which partitions and older frames
 *     are searched
 * @param intraPercent how near, in percent, Intra 16x16 must come to the best match to try 4x4
 * @param trialPercent modes whose estimate is this near the best one's are coded on trial
 * @param subSampleRounds how often each sub-sample step may repeat
 * @param levelSearch 0 rounds levels, 1 also drops costly last ones, 2 weighs every level
 */
record Effort(
    int references,
    boolean mixesReferences,
    float skipZone,
    int splitCost,
    int intraPercent,
    int trialPercent,
    int subSampleRounds,
    int levelSearch) {
  /** Above 640x480, a second reference gains little and no longer fits the processor's caches. */
  private static final int SMALL_PICTURE_MBS = 1200;

  static Effort of(Preset preset, int mbs) {
    return switch (preset) {
      case FAST -> new Effort(1, false, 1.15f, 400, 100, 100, 1, 0);
      case BALANCED ->
          mbs <= SMALL_PICTURE_MBS
              ? new Effort(2, false, 0.92f, 165, 115, 100, 2, 1)
              : new Effort(1, false, 1, 240, 110, 100, 2, 1);
      case BEST -> new Effort(4, true, 0.6f, 30, 170, 125, 4, 2);
    };
  }
}
