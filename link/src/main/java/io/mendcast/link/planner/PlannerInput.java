package io.mendcast.link.planner;

/**
 * All that a plan depends on.
 *
 * @param frameBytes the wire bytes of a frame period
 * @param latencyFrames the receiver's playout buffer, in frame periods
 * @param roundTripFrames in frame periods, or NaN if lost packets are not sent again
 * @param horizonFrames how long the receiver can still use what it recovers
 * @param lossError the squared error of a picture that is wholly lost, over that of one that is not
 * @param guessed whether the link is only what the user expects, with no report to correct it
 */
record PlannerInput(
    LinkConditions link,
    double frameBytes,
    double latencyFrames,
    double roundTripFrames,
    double horizonFrames,
    double lossError,
    boolean guessed) {
  boolean usesRtx() {
    return !Double.isNaN(roundTripFrames);
  }
}
