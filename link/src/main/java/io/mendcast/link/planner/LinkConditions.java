package io.mendcast.link.planner;

/**
 * The random faults of a link.
 *
 * @param loss the share of packets lost
 * @param burst the mean length of a run of lost packets
 */
public record LinkConditions(double loss, double burst, double bitErrorRate) {
  /** The chance that a packet is lost, given the fate of the one before, in the Gilbert model. */
  double lossAfter(boolean lost) {
    double afterLoss = burst <= 1 / (1 - loss) ? loss : 1 - 1 / burst;
    return lost ? afterLoss : loss * (1 - afterLoss) / (1 - loss);
  }
}
