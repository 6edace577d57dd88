package io.mendcast.link.planner;

/**
 * The random faults of a link.
 *
 * @param loss the share of packets lost
 * @param burst the mean length of a run of lost packets
 */
public record LinkConditions(double loss, double burst, double bitErrorRate) {}
