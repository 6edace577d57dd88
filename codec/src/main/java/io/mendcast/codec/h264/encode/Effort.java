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
    int levelSearch,
    Shortcuts shortcuts) {

  /** Above 640x480, a second reference gains little and no longer fits the processor's caches. */
  private static final int SMALL_PICTURE_MBS = 1200;

  static Effort of(Preset preset, int mbs, boolean high) {
    boolean small = mbs <= SMALL_PICTURE_MBS;
    return high
        ? ofHigh(preset, small, Shortcuts.ofHigh(preset))
        : ofBaseline(preset, small, Shortcuts.BASELINE);
  }

  private static Effort ofBaseline(Preset preset, boolean small, Shortcuts shortcuts) {
    return switch (preset) {
      case FAST -> new Effort(1, false, 1.15f, 400, 100, 100, 1, 0, shortcuts);
      case BALANCED ->
          small
              ? new Effort(2, false, 0.92f, 165, 115, 100, 2, 1, shortcuts)
              : new Effort(1, false, 1, 240, 110, 100, 2, 1, shortcuts);
      case BEST -> new Effort(4, true, 0.6f, 30, 170, 125, 4, 2, shortcuts);
    };
  }

  private static Effort ofHigh(Preset preset, boolean small, Shortcuts shortcuts) {
    return switch (preset) {
      case FAST -> new Effort(1, false, small ? 1.15f : 1.55f, 900, 90, 100, 1, 0, shortcuts);
      case BALANCED ->
          small
              ? new Effort(2, false, 0.92f, 290, 120, 100, 2, 1, shortcuts)
              : new Effort(1, false, 1.08f, 300, 110, 100, 2, 1, shortcuts);
      case BEST ->
          small
              ? new Effort(4, true, 0.6f, 45, 200, 135, 4, 2, shortcuts)
              : new Effort(3, true, 0.7f, 80, 170, 120, 3, 2, shortcuts);
    };
  }
}
