package io.mendcast.client.rtp;

/**
 * Extends sequence numbers past their wrap and counts losses (RFC 3550, A.1 and A.3). Losses are
 * packets expected less packets received, and only a number that fits its neighbours raises what is
 * expected, so a flipped one changes neither.
 */
public final class SequenceTracker {
  private static final int NEAR_AHEAD = 8;
  private static final int NEAR_BEHIND = 32;
  private static final int MAX_DROPOUT = 3000;
  private static final long UNKNOWN = Long.MAX_VALUE;

  /**
   * An extended sequence number.
   *
   * @param certain false if it is a guess, or fits nowhere
   */
  public record Position(long sequence, boolean certain) {}

  private long first;
  private long highest;
  private long cursor;
  private long previous;
  private long last = UNKNOWN;
  private long received;

  /** Starts with {@code next} about to arrive, and counts from the first packet that does. */
  public SequenceTracker(long next) {
    first = UNKNOWN;
    highest = Long.MIN_VALUE;
    cursor = next - 1;
    previous = cursor;
  }

  /** Counts from this number instead: the receiver was there when it was sent. */
  public void expectFrom(long sequence) {
    first = sequence;
    highest = sequence - 1;
  }

  public Position place(int number, boolean flipsSeen) {
    long sequence = extend(number);
    long sincePrevious = sequence - previous;
    previous = sequence;
    boolean near = sequence - cursor <= NEAR_AHEAD && cursor - sequence < NEAR_BEHIND;
    if (near || (sincePrevious > 0 && sincePrevious <= NEAR_AHEAD)) {
      moveTo(sequence, near, sincePrevious);
      return new Position(sequence, true);
    }
    for (long guess = cursor + 1; flipsSeen && guess <= cursor + NEAR_AHEAD; guess++) {
      if (Integer.bitCount((number ^ (int) guess) & 0xFFFF) == 1) {
        return new Position(guess, false);
      }
    }
    return new Position(sequence, false);
  }

  /** Places a number that a checksum vouches for. */
  public Position placeVerified(int number) {
    long sequence = extend(number);
    if (sequence > cursor || first == UNKNOWN) {
      moveTo(sequence, true, 1);
    }
    previous = sequence;
    return new Position(sequence, true);
  }

  private void moveTo(long sequence, boolean near, long sincePrevious) {
    if (first == UNKNOWN) {
      first = sequence - received;
    } else if (Math.abs(sequence - cursor) > MAX_DROPOUT) {
      // The sender has renumbered: what it skipped was not lost.
      first += sequence - sincePrevious - 1 - highest;
      highest = sequence;
    }
    cursor = near ? Math.max(cursor, sequence) : sequence;
    highest = Math.min(last, Math.max(highest, sequence));
  }

  /** Takes the sender's checksummed word for the number of its latest packet. */
  public void sentUpTo(int number, boolean ended) {
    long sequence = extend(number);
    cursor = Math.max(cursor, sequence);
    last = ended ? sequence : last;
    highest = Math.min(last, Math.max(highest, sequence));
  }

  private long extend(int number) {
    return cursor + (short) (number - cursor);
  }

  /** Counts a placed packet that is not a duplicate. */
  public void countReceived() {
    received++;
  }

  long highest() {
    return highest;
  }

  long expected() {
    return first == UNKNOWN ? received : Math.max(received, highest - first + 1);
  }

  long lost() {
    return expected() - received;
  }
}
