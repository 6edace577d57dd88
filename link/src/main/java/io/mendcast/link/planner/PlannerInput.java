package io.mendcast.link.planner;

/**
 * All that a plan depends on.
 *
 * @param frameBytes the wire bytes of a frame period
 * @param latencyFrames the receiver's playout buffer, in frame periods
 * @param roundTripFrames in frame periods, or NaN if lost packets are not sent again
 * @param horizonFrames how long the receiver can still use what it recovers
 */
record PlannerInput(
    LinkConditions link,
    double frameBytes,
    double latencyFrames,
    double roundTripFrames,
    double horizonFrames) {
  boolean usesRtx() {
    return !Double.isNaN(roundTripFrames);
  }
}
