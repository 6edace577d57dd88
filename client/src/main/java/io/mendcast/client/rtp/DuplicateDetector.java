package io.mendcast.client.rtp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spots packets that have come before. The number alone does not tell: a flip can give a packet
 * another's. Nor need the bytes be equal: each copy has its own flips.
 */
public final class DuplicateDetector {
  private static final int REMEMBERED = 2048;
  private static final int SAMPLE_BYTES = 32;

  @SuppressWarnings("ArrayRecordComponent") // Compared bit by bit, below.
  private record Seen(long sequence, long frame, int length, byte[] sample) {}

  private final @Nullable Seen[] seen = new Seen[REMEMBERED];

  /** Remembers the packet, and returns whether it is a copy. */
  public boolean isCopy(long sequence, long frame, byte[] payload) {
    int slot = Math.floorMod(sequence, REMEMBERED);
    Seen before = seen[slot];
    byte[] sample = Arrays.copyOf(payload, Math.min(payload.length, SAMPLE_BYTES));
    seen[slot] = new Seen(sequence, frame, payload.length, sample);
    return before != null
        && before.sequence() == sequence
        && before.frame() == frame
        && before.length() == payload.length
        && differingBits(before.sample(), sample) <= sample.length / 4;
  }

  private static int differingBits(byte[] one, byte[] other) {
    int bits = 0;
    for (int i = 0; i < one.length; i++) {
      bits += Integer.bitCount((one[i] ^ other[i]) & 0xFF);
    }
    return bits;
  }
}
