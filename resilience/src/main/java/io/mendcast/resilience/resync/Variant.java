package io.mendcast.resilience.resync;

import java.util.Locale;

/** The paper's ways to embed (IV). */
public enum Variant {
  I(Integer.MAX_VALUE),
  IP1(1),
  IP2(2),
  IP4(4),
  IP4E(4);

  /** The fewest blocks with levels that make a macroblock of a P picture a host. */
  final int minBlocks;

  Variant(int minBlocks) {
    this.minBlocks = minBlocks;
  }

  public String schemeName() {
    return "resync-" + name().toLowerCase(Locale.ROOT);
  }
}
