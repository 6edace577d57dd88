package io.mendcast.server;

/**
 * How far a sender has lowered its effort to keep up.
 *
 * @param stepsDown how many presets it is below the chosen one now
 * @param reducedFrames pictures coded below the chosen preset so far
 */
public record EffortStats(int stepsDown, long reducedFrames) {
  static final EffortStats FULL = new EffortStats(0, 0);
}
