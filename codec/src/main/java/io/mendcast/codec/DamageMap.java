package io.mendcast.codec;

import java.util.Arrays;

/** The outcome of each macroblock of a picture, in raster order. */
public final class DamageMap {
  private final int widthInMbs;
  private final Outcome[] outcomes;

  public DamageMap(int widthInMbs, int heightInMbs) {
    this.widthInMbs = widthInMbs;
    outcomes = new Outcome[widthInMbs * heightInMbs];
    fill(Outcome.CONCEALED);
  }

  public int widthInMbs() {
    return widthInMbs;
  }

  public int size() {
    return outcomes.length;
  }

  public Outcome get(int mb) {
    return outcomes[mb];
  }

  public void set(int mb, Outcome outcome) {
    outcomes[mb] = outcome;
  }

  public void fill(Outcome outcome) {
    Arrays.fill(outcomes, outcome);
  }

  public DamageMap copy() {
    DamageMap copy = new DamageMap(widthInMbs, outcomes.length / widthInMbs);
    System.arraycopy(outcomes, 0, copy.outcomes, 0, outcomes.length);
    return copy;
  }

  public int count(Outcome outcome) {
    int count = 0;
    for (Outcome each : outcomes) {
      count += each == outcome ? 1 : 0;
    }
    return count;
  }
}
