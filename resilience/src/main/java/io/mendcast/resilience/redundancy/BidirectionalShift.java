package io.mendcast.resilience.redundancy;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;

/**
 * The bidirectional reversible method (equations 5 to 8). A value within {@code l} of zero is
 * spread out and moved left or right by the bits that it takes: "0", "10" or "11". Larger values
 * step aside to make room.
 */
record BidirectionalShift(int l, int delta) {
  /** Returns {@code value} with the next bits of {@code message} in it, if it can take any. */
  int embed(int value, BitReader message) {
    if (Math.abs(value) > l) {
      return value + Integer.signum(value) * room();
    }
    int direction = !message.flag() ? 0 : message.flag() ? -1 : 1;
    return value * (1 + delta) + direction * delta / 2;
  }

  /** Returns the original of {@code marked}, and appends the bits in it to {@code message}. */
  int extract(int marked, BitWriter message) {
    if (Math.abs(marked) > l + room()) {
      return marked - Integer.signum(marked) * room();
    }
    int value = Math.floorDiv(marked + delta / 2, 1 + delta);
    int moved = marked - value * (1 + delta);
    if (moved == 0) {
      message.write(1, 0);
    } else {
      message.write(2, moved > 0 ? 0b10 : 0b11);
    }
    return value;
  }

  /** (l + 1/2) times delta. */
  private int room() {
    return l * delta + delta / 2;
  }
}
