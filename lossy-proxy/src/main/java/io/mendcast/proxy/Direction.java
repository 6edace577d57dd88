package io.mendcast.proxy;

/** Which way a datagram crosses the link. */
public enum Direction {
  /** From a client to the target. */
  FORWARD,
  /** From the target back to a client. */
  BACKWARD
}
