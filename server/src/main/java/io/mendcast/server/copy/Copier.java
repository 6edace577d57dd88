package io.mendcast.server.copy;

import io.mendcast.proto.v1.ReturnedDatagram;
import java.util.Optional;

/**
 * What the two kinds of copy share. Call {@link #advance} after each input and at each {@link
 * #nextDeadlineNanos}. Not thread-safe; does no I/O and reads no clock.
 */
public abstract sealed class Copier permits DatagramCopier, VideoCopier {
  final CopySender sender;
  private boolean finished;

  Copier(CopySender sender) {
    this.sender = sender;
  }

  /** Sends what is due of the input. */
  abstract void release(long nowNanos);

  /** When more of the input is due, or {@code Long.MAX_VALUE} if none waits. */
  abstract long releaseNanos();

  /** Takes a datagram from the receiver, and returns what that hands back for a source. */
  public final Optional<ReturnedDatagram> receive(byte[] datagram, long nowNanos) {
    return sender.receive(datagram, nowNanos);
  }

  public final void advance(long nowNanos) {
    release(nowNanos);
    if (finished && releaseNanos() == Long.MAX_VALUE) {
      sender.leave(nowNanos);
    }
    sender.advance(nowNanos);
  }

  public final long nextDeadlineNanos() {
    return Math.min(releaseNanos(), sender.nextDeadlineNanos());
  }

  /** What waits still leaves, and then the goodbyes. */
  public final void finish() {
    finished = true;
  }

  public final boolean isDone() {
    return sender.isDone();
  }

  public final CopyStats stats() {
    return sender.stats();
  }
}
