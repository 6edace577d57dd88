package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;

/** The arithmetic decoding engine (9.3.1.2, 9.3.3.2). */
final class ArithmeticDecoder {
  final byte[] states = new byte[ContextStates.COUNT];
  private BitReader in = BitReader.of(new byte[0]);
  private int range;

  /** codIOffset, followed by {@link #ahead} bits that have been read early. */
  private long offset;

  private int ahead;

  void start(BitReader data) {
    in = data;
    range = 510;
    offset = Integer.toUnsignedLong(in.read(32));
    ahead = 32 - 9;
    SyntaxException.checkRange((int) (offset >> ahead), 0, range - 1, "codIOffset");
  }

  /** Gives back the bits that were read early. */
  BitReader stop() {
    in.skip(-ahead);
    ahead = 0;
    return in;
  }

  int position() {
    return in.position() - ahead;
  }

  int remaining() {
    return in.remaining() + ahead;
  }

  /** Free of branches, since no predictor can guess a well-coded bin. */
  int decision(int context) {
    int state = states[context];
    long row = ContextStates.row(state);
    int lpsRange = ContextStates.lpsRange(row, range);
    int mpsRange = range - lpsRange;
    long scaled = (long) mpsRange << ahead;
    long lps = (scaled - 1 - offset) >> 63;
    offset -= scaled & lps;
    int next = mpsRange + ((lpsRange - mpsRange) & (int) lps);
    states[context] = ContextStates.next(row, (int) lps);
    int shift = Integer.numberOfLeadingZeros(next) - 23;
    range = next << shift;
    consume(shift);
    return (state ^ (int) lps) & 1;
  }

  int bypass() {
    consume(1);
    long scaled = (long) range << ahead;
    long one = (scaled - 1 - offset) >> 63;
    offset -= scaled & one;
    return (int) one & 1;
  }

  boolean terminate() {
    range -= 2;
    if (offset >= (long) range << ahead) {
      return true;
    }
    int shift = 1 - (range >> 8);
    range <<= shift;
    consume(shift);
    return false;
  }

  /** The suffix of a UEGk code (9.3.2.3). */
  int expGolomb(int order) {
    int bits = order;
    while (bypass() != 0) {
      SyntaxException.checkRange(++bits, 0, 15, "Exp-Golomb suffix");
    }
    int value = 1;
    for (int i = 0; i < bits; i++) {
      value = value << 1 | bypass();
    }
    return value - (1 << order);
  }

  private void consume(int bits) {
    ahead -= bits;
    if (ahead < 0) {
      refill();
    }
  }

  private void refill() {
    offset = offset << 32 | Integer.toUnsignedLong(in.read(32));
    ahead += 32;
  }
}
