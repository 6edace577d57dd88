package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;

/**
 * All that a plan depends on.
 *
 * @param frameBytes the wire bytes of a frame period
 * @param latencyFrames the receiver's playout buffer, in frame periods
 * @param roundTripFrames in frame periods, or NaN if lost packets are not sent again
 * @param horizonFrames how long the receiver can still use what it recovers
 */
record Situation(
    LinkQuality link,
    double frameBytes,
    double latencyFrames,
    double roundTripFrames,
    double horizonFrames) {
  boolean resends() {
    return !Double.isNaN(roundTripFrames);
  }
}
