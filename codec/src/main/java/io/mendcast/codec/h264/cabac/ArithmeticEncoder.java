package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.bits.BitWriter;

/** The arithmetic encoding engine (9.3.4), which can return to a marked place. */
final class ArithmeticEncoder {
  final byte[] states = new byte[ContextStates.COUNT];
  private final BitWriter out;
  private int range;

  /** The low end of the interval: a carry, the {@link #pending} bits, and nine beside the range. */
  private long low;

  private int pending;

  /** A carry can still change a run of bytes: one of any value, and the rest 0xFF. */
  private int heldBytes;

  private int firstHeld;

  private final byte[] markedStates = new byte[ContextStates.COUNT];
  private int markedPosition;
  private int markedRange;
  private long markedLow;
  private int markedPending;
  private int markedHeldBytes;
  private int markedFirstHeld;

  ArithmeticEncoder(BitWriter out) {
    this.out = out;
  }

  void start() {
    range = 510;
    low = 0;
    pending = 0;
    heldBytes = 0;
  }

  void mark() {
    System.arraycopy(states, 0, markedStates, 0, states.length);
    markedPosition = out.position();
    markedRange = range;
    markedLow = low;
    markedPending = pending;
    markedHeldBytes = heldBytes;
    markedFirstHeld = firstHeld;
  }

  void reset() {
    System.arraycopy(markedStates, 0, states, 0, states.length);
    out.rewind(markedPosition);
    range = markedRange;
    low = markedLow;
    pending = markedPending;
    heldBytes = markedHeldBytes;
    firstHeld = markedFirstHeld;
  }

  int position() {
    return out.position() + 8 * heldBytes + pending;
  }

  void decision(int context, int bin) {
    int state = states[context];
    long row = ContextStates.row(state);
    int lpsRange = ContextStates.lpsRange(row, range);
    int mpsRange = range - lpsRange;
    int lps = -((state ^ bin) & 1);
    int next = mpsRange + ((lpsRange - mpsRange) & lps);
    states[context] = ContextStates.next(row, lps);
    int shift = Integer.numberOfLeadingZeros(next) - 23;
    range = next << shift;
    low = (low + (mpsRange & lps)) << shift;
    produce(shift);
  }

  /** Writes up to 16 bins, the highest first. */
  void bypass(int count, int bins) {
    low = (low << count) + (long) range * bins;
    produce(count);
  }

  /** The suffix of a UEGk code (9.3.2.3). */
  void expGolomb(int order, int value) {
    int biased = value + (1 << order);
    int bits = 31 - Integer.numberOfLeadingZeros(biased);
    bypass(bits - order + 1, (2 << bits - order) - 2);
    bypass(bits, biased - (1 << bits));
  }

  /** Writes a terminating bin of 0. */
  void proceed() {
    range -= 2;
    int shift = 1 - (range >> 8);
    range <<= shift;
    low <<= shift;
    produce(shift);
  }

  /**
   * Writes a terminating bin of 1 and all that is held, but for the last bit, which is always 1.
   */
  void terminate() {
    low += range - 2;
    drain();
    int bits = pending + 8;
    release((int) (low >>> bits + 1));
    out.write(bits, (int) (low >>> 1) & (1 << bits) - 1);
    pending = 0;
  }

  private void produce(int bits) {
    pending += bits;
    if (pending >= 32) {
      drain();
    }
  }

  private void drain() {
    while (pending >= 8) {
      pending -= 8;
      int top = (int) (low >>> pending + 9);
      low &= (1L << pending + 9) - 1;
      if (top != 0xFF || heldBytes == 0) {
        release(top >> 8);
        firstHeld = top & 0xFF;
      }
      heldBytes++;
    }
  }

  private void release(int carry) {
    for (int i = 0; i < heldBytes; i++) {
      out.write(8, ((i == 0 ? firstHeld : 0xFF) + carry) & 0xFF);
    }
    heldBytes = 0;
  }
}
