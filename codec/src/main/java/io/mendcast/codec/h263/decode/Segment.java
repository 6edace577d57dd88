package io.mendcast.codec.h263.decode;

import io.mendcast.codec.bits.BitReader;

/**
 * The macroblocks from one marker to the next: a GOB, several, or a slice.
 *
 * @param start the position in {@code data} of the first macroblock
 * @param end that of the next marker, which up to seven bits of stuffing precede
 * @param limitMb where the next segment that arrived starts
 * @param unit which of the picture's units holds it
 */
public record Segment(
    BitReader data, int start, int end, int firstMb, int limitMb, int gobMbs, int qp, int unit) {
  /** Whether nothing but stuffing follows a position. */
  public boolean endsAt(int position) {
    data.skip(position - data.position());
    int left = end - position;
    return left >= 0 && left < 8 && data.read(left) == 0;
  }
}
