package io.mendcast.proxy;

import java.util.Locale;

/** Which way a datagram crosses the link. */
public enum Direction {
  /** From a client to the target. */
  FORWARD,
  /** From the target back to a client. */
  BACKWARD;

  /** The name in files, metrics and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Direction parse(String word) {
    for (Direction way : values()) {
      if (way.word().equalsIgnoreCase(word)) {
        return way;
      }
    }
    throw new IllegalArgumentException("'" + word + "' is no direction; write forward or backward");
  }
}
