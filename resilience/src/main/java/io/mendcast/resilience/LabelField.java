package io.mendcast.resilience;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h263.decode.H263DecoderHooks;

/**
 * A scheme's part of the H.263 picture label. The sender's half sets it; at the receiver it is the
 * scheme's half, and decodes by what it last read. All zero bits must mean "not in use", since that
 * is what a stream from before the scheme gives.
 */
public interface LabelField extends H263DecoderHooks {
  void write(BitWriter out);

  /** Reads the field, and returns what adopts it once the whole label has proved sound. */
  Runnable parse(BitReader in);

  /** Whether it holds for one picture only, so that each needs a label. */
  default boolean isPerPicture() {
    return false;
  }

  /** Whether {@link #read(Segment, MacroblockReader)} should replace plain reading now. */
  default boolean readsSegments() {
    return false;
  }
}
