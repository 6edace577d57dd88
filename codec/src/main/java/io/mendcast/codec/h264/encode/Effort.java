package io.mendcast.codec.h264.encode;

import io.mendcast.codec.Preset;

/**
 * What a preset tries.
 *
 * @param references how many past frames to search
 * @param skipZone a macroblock is skipped unsearched if no coefficient reaches so many steps
 * @param splitCost the least cost, in bits, of a 16x16 match for which partitions are searched
 * @param intraPercent how near, in percent, Intra 16x16 must come to the best match to try 4x4
 * @param trialPercent modes whose estimate is this near the best one's are coded on trial
 * @param subSampleRounds how often each sub-sample step may repeat
 * @param levelSearch 0 rounds levels, 1 also drops costly last ones, 2 weighs every level
 */
record Effort(
    int references,
    float skipZone,
    int splitCost,
    int intraPercent,
    int trialPercent,
    int subSampleRounds,
    int levelSearch) {
  static Effort of(Preset preset) {
    Effort e =
        switch (preset) {
          case FAST -> new Effort(1, 1.2f, 400, 100, 100, 1, 0);
          case BALANCED -> new Effort(1, 1.0f, 120, 130, 100, 2, 1);
          case BEST -> new Effort(3, 0.6f, 30, 170, 120, 4, 2);
        };
    return new Effort(
        Integer.getInteger("refs", e.references),
        Integer.getInteger("skipZone", Math.round(e.skipZone * 100)) / 100f,
        Integer.getInteger("split", e.splitCost),
        Integer.getInteger("intra", e.intraPercent),
        Integer.getInteger("trial", e.trialPercent),
        Integer.getInteger("rounds", e.subSampleRounds),
        Integer.getInteger("levels", e.levelSearch));
  }
}
