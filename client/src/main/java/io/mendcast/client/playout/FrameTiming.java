package io.mendcast.client.playout;

/**
 * When a frame period came on screen. Times are by the receiver's clock.
 *
 * @param shownNanos its playout time, or the true time if decoding made it late
 * @param deadlineNanos capture, plus the link's own delay, plus the latency
 * @param delayNanos from the capture of the picture to its display; 0 if the period is frozen
 */
public record FrameTiming(long shownNanos, long deadlineNanos, long delayNanos) {
  /** Of a frame that is taken to be on time. */
  public static final FrameTiming UNKNOWN = new FrameTiming(0, 0, 0);
}
