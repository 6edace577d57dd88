package io.mendcast.proxy;

import java.util.Iterator;
import java.util.stream.LongStream;

/**
 * A Mahimahi trace: each line is a time in milliseconds at which the link can carry {@link
 * #SLOT_BYTES}. It repeats after its last line. Immutable.
 */
public final class RateTrace {
  static final int SLOT_BYTES = 1500;

  private final long[] slotNanos;
  private final long periodNanos;

  private RateTrace(long[] slotNanos) {
    this.slotNanos = slotNanos;
    periodNanos = slotNanos[slotNanos.length - 1];
  }

  /** Refuses a faulty text with the line and the cause. */
  public static RateTrace parse(String text) {
    LongStream.Builder slots = LongStream.builder();
    long latest = 0;
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (line.length() > 9 || !line.chars().allMatch(c -> c >= '0' && c <= '9')) {
        throw new LineException(number, "write one time a line, in whole milliseconds, such as 12");
      }
      long millis = Long.parseLong(line);
      if (millis < latest) {
        throw new LineException(number, millis + " follows " + latest + "; times cannot go back");
      }
      latest = millis;
      slots.add(millis * 1_000_000);
    }
    if (latest == 0) {
      throw new IllegalArgumentException("a rate trace needs a time above 0");
    }
    return new RateTrace(slots.build().toArray());
  }

  /** What the link can carry in one of its seconds, counted from 0. */
  public long bytesIn(int second) {
    return SLOT_BYTES
        * (firstSlotFrom((second + 1) * 1_000_000_000L) - firstSlotFrom(second * 1_000_000_000L));
  }

  /** Slots are numbered from 0, through all repetitions. */
  long nanosOf(long slot) {
    return slot / slotNanos.length * periodNanos + slotNanos[(int) (slot % slotNanos.length)];
  }

  long firstSlotFrom(long nanos) {
    long low = Math.max(0, nanos - 1) / periodNanos * slotNanos.length;
    long high = low + slotNanos.length - 1;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (nanosOf(middle) < nanos) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
