package io.mendcast.link.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Plans for media whose rate is its source's: as much FEC as pays for itself in packets that would
 * be missing at their deadline.
 */
final class CopyPlanner {
  private static final double[] FEC_RATIOS = {
    0, 0.04, 0.08, 0.12, 0.16, 0.2, 0.25, 0.3, 0.35, 0.42, 0.5, 0.6, 0.75, 1, 1.4, 2, 3
  };
  private static final double ECC_FAILURES = 1e-4;
  private static final int PACKETS = 20_000;

  /** A burst of packets is followed by at least so many within the latency. */
  private static final int LEAST_IN_FLIGHT = 3;

  private CopyPlanner() {}

  /**
   * The best plan whose FEC ratio is at most {@code mostFec}.
   *
   * @param missingCost the FEC ratio that it is worth to avoid a share of missing packets, for each
   *     of that share
   */
  static ProtectionPlan best(
      LinkConfig config, PlannerInput input, double missingCost, double mostFec) {
    LinkConditions link = input.link();
    double inFlight =
        Math.max(
            LEAST_IN_FLIGHT,
            input.latencyFrames() * input.frameBytes() / config.maxDatagramBytes());
    // The last retransmission that can be in time is sent twice.
    double attempts =
        input.usesRtx()
            ? Math.floor(0.95 * input.latencyFrames() / (1.1 * input.roundTripFrames()))
            : 0;
    double rtxFails = attempts == 0 ? 1 : 1.5 * Math.pow(link.loss(), attempts + 1);
    double best = 0;
    double least = missingCost * link.loss() * rtxFails;
    for (int i = 1;
        config.fec() && i < FEC_RATIOS.length && FEC_RATIOS[i] <= Math.min(mostFec, least);
        i++) {
      double cost =
          FEC_RATIOS[i]
              + missingCost
                  * rtxFails
                  * lateShare(link, FEC_RATIOS[i], inFlight * (1 + FEC_RATIOS[i]));
      if (cost < least) {
        best = FEC_RATIOS[i];
        least = cost;
      }
    }
    return new ProtectionPlan(config.maxDatagramBytes(), best, config.ecc() ? ECC_FAILURES : 1)
        .within(config.maxDatagramBytes(), link);
  }

  /**
   * The share of packets that FEC does not rebuild before so many more have been sent, in a seeded
   * run of the link.
   */
  private static double lateShare(LinkConditions link, double ratio, double inFlight) {
    SplittableRandom random = new SplittableRandom(1);
    double afterLoss = link.lossAfter(true);
    double afterArrival = link.lossAfter(false);
    List<Integer> open = new ArrayList<>();
    double held = 0;
    long late = 0;
    boolean bad = false;
    for (int packet = 0; packet < PACKETS; packet++) {
      bad = random.nextDouble() < (bad ? afterLoss : afterArrival);
      if (bad) {
        open.add(packet);
      } else if (!open.isEmpty()) {
        held += ratio;
      }
      if (!open.isEmpty() && held >= open.size()) {
        for (int lost : open) {
          late += packet - lost >= inFlight - 1 ? 1 : 0;
        }
        open.clear();
        held = 0;
      }
    }
    return (double) (late + open.size()) / PACKETS;
  }
}
