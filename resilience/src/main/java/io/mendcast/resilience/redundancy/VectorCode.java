package io.mendcast.resilience.redundancy;

import io.mendcast.codec.conceal.Matcher;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Vectors;

/** A vector as 13 bits (equation 4): two components in half samples, and an even parity bit. */
public final class VectorCode {
  public static final int BITS = 13;

  /** The paper's search range of 15 samples, with the half beyond it, in quarter samples. */
  static final int RANGE = 62;

  private VectorCode() {}

  static int encode(int vector) {
    int word = (Vectors.x(vector) >> 1 & 63) << 6 | (Vectors.y(vector) >> 1 & 63);
    return word << 1 | (Integer.bitCount(word) & 1);
  }

  public static boolean isSound(int code) {
    return Integer.bitCount(code) % 2 == 0;
  }

  public static int decode(int code) {
    return Vectors.of(code << 19 >> 26 << 1, code << 25 >> 26 << 1);
  }

  /** The nearest vector that the code can hold. */
  static int nearest(int vector) {
    return Vectors.of(limit(Vectors.x(vector)), limit(Vectors.y(vector)));
  }

  /** The one codable vector with which the picture before best stands in for a macroblock. */
  public static int search(H264Encoder encoder, int mb, Matcher matcher) {
    Frame current = encoder.reconstruction();
    Frame previous = encoder.previousReconstruction();
    int x = mb % current.widthInMbs * 16;
    int y = mb / current.widthInMbs * 16;
    return encode(
        nearest(
            Matcher.descend(
                nearest(encoder.likelyVector(mb)),
                4,
                2,
                vector ->
                    matcher.error(current.luma, previous.luma, x, y, 16, 16, nearest(vector)))));
  }

  private static int limit(int component) {
    return Math.max(-RANGE, Math.min(RANGE, component & ~1));
  }
}
