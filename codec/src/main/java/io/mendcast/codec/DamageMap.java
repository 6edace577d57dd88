package io.mendcast.codec;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The outcome of each macroblock of a picture, in raster order. */
public final class DamageMap {
  /**
   * Where the data that recovered a macroblock was hidden: in the macroblocks from {@code firstMb}
   * to before {@code endMb}, so many pictures later. With no macroblocks, it came in an SEI
   * message.
   */
  public record Origin(int picturesLater, int firstMb, int endMb) {}

  private final int widthInMbs;
  private final Outcome[] outcomes;
  private final BitSet hosts = new BitSet();
  private final Map<Integer, Origin> origins = new HashMap<>();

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
    hosts.clear();
    origins.clear();
  }

  /** Whether hidden data was read from the macroblock. */
  public boolean isHost(int mb) {
    return hosts.get(mb);
  }

  public void markHost(int mb) {
    hosts.set(mb);
  }

  public Optional<Origin> origin(int mb) {
    return Optional.ofNullable(origins.get(mb));
  }

  public void setOrigin(int mb, Origin origin) {
    origins.put(mb, origin);
  }

  public DamageMap copy() {
    DamageMap copy = new DamageMap(widthInMbs, outcomes.length / widthInMbs);
    System.arraycopy(outcomes, 0, copy.outcomes, 0, outcomes.length);
    copy.hosts.or(hosts);
    copy.origins.putAll(origins);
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
