package io.mendcast.codec.h264.entropy;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.h264.header.SliceHeader;

/**
 * Reads the syntax elements of slice data by one entropy coding, in the order of 7.3.4 and 7.3.5.
 * Each may throw a {@link io.mendcast.codec.bits.SyntaxException}.
 */
public interface ElementReader {
  /** Twice the horizontal vector range of every level, in quarter samples. */
  int MAX_DIFFERENCE = 16383;

  /** Starts on a slice whose header has been read, and which must end by {@code limitMb}. */
  void begin(BitReader in, SliceHeader header, int limitMb);

  /** Moves on to a macroblock that the model has begun, and returns whether it is skipped. */
  boolean enter(int mb);

  /** One of {@link MbCodes}. */
  int mbType();

  int subMbType();

  /** ref_idx, from a list of two frames or more. */
  int reference(int list, int partition, int listLength);

  /** Both components of mvd. */
  int vectorDifference(int list, int partition);

  boolean transform8x8();

  int intraMode(int predicted);

  int chromaMode();

  int pattern(boolean intra);

  int qpDelta();

  /** Reads the levels into the model. */
  void residual(int pattern, boolean intra16x16);

  /** Reads the 384 samples of a PCM macroblock. */
  void pcm(short[] samples, int start);

  /** Ends the macroblock, and returns whether the slice has another. */
  boolean hasMore();

  /** How many bits of the unit have been used. */
  int position();

  /**
   * A flipped bit shows only once it has led to something illegal, typically within so many bits.
   */
  int distrustedBits();
}
