package io.mendcast.link.planner;

import io.mendcast.proto.v1.LinkReport;

/**
 * What the receiver's reports say of the link's random faults, with the last seconds counting most.
 */
final class LossEstimator {
  /** What is assumed of a link that nobody has described. */
  static final LinkConditions UNKNOWN = new LinkConditions(0.03, 1, 1e-4);

  private static final double MEMORY_SECONDS = 2;
  private static final int LEAST_PACKETS = 20;

  /** Short runs of loss also come by chance, so a few are taken as given. */
  private static final double PRIOR_BURSTS = 1;

  private LinkConditions link;
  private double packets;
  private double lost;
  private double bursts;
  private double bits;
  private double flips;
  private boolean measured;

  LossEstimator(LinkConditions expected) {
    link = expected;
  }

  LinkConditions link() {
    return link;
  }

  boolean isMeasured() {
    return measured;
  }

  /**
   * Packets that a {@code congested} link loses are its queue's, and say nothing of random loss.
   */
  void update(LinkReport before, LinkReport now, double seconds, boolean congested) {
    double kept = Math.exp(-seconds / MEMORY_SECONDS);
    if (!congested) {
      packets = kept * packets + now.getPackets() - before.getPackets();
      lost = Math.max(0, kept * lost + now.getLost() - before.getLost());
      bursts = Math.max(0, kept * bursts + now.getBursts() - before.getBursts());
    }
    bits = kept * bits + 8.0 * (now.getBytes() - before.getBytes());
    flips = kept * flips + now.getFlippedBits() - before.getFlippedBits();
    measured |= packets >= LEAST_PACKETS;
    double errorRate = bits == 0 ? link.bitErrorRate() : Math.max(0, Math.min(0.02, flips / bits));
    link =
        measured
            ? new LinkConditions(
                Math.min(0.7, lost / Math.max(1, packets)),
                (lost + PRIOR_BURSTS) / (bursts + PRIOR_BURSTS),
                errorRate)
            : new LinkConditions(
                link.loss(), link.burst(), Math.max(errorRate, link.bitErrorRate()));
  }
}
