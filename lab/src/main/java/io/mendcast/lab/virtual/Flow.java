package io.mendcast.lab.virtual;

import java.io.IOException;

/** Traffic across a {@link VirtualLink}, with both of its ends. */
public interface Flow {
  /** When either end next has work. */
  long nextEventNanos();

  void advanceSender(long nowNanos) throws IOException;

  void advanceReceiver(long nowNanos);

  /** Whether the sender has sent its last. */
  boolean isDone();
}
