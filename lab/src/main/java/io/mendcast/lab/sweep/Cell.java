package io.mendcast.lab.sweep;

import io.mendcast.lab.Scenario;

/**
 * One point of a grid. The names are for people; only the scenario decides the runs.
 *
 * @param rate names the bit rate or the QP
 */
public record Cell(String clip, String rate, String channel, Scenario scenario) {
  /** With its codec, where the scheme does not tell it. */
  public String scheme() {
    return scenario.scheme().codec().isPresent()
        ? scenario.scheme().toString()
        : scenario.scheme() + " (" + scenario.coding().codec() + ")";
  }
}
