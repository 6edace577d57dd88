package io.mendcast.codec.h264.entropy;

import io.mendcast.codec.h264.header.SliceHeader;

/**
 * Writes the syntax elements of I and P slices by one entropy coding. It mirrors {@link
 * ElementReader}.
 */
public interface ElementWriter {
  /** Starts on a slice whose header has been written. */
  void begin(SliceHeader header);

  /** Moves on to the next macroblock. */
  void enter(int mb, boolean skipped);

  /** Takes back all since the last {@link #enter}. */
  void undo();

  /** Whether mb_type may be {@link MbCodes#P_8X8_REF0}. */
  boolean hasRef0Type();

  void mbType(int code);

  void subMbType(int code);

  void reference(int partition, int reference, int listLength);

  void vectorDifference(int partition, int difference);

  void transform8x8(boolean used);

  void intraMode(int mode, int predicted);

  void chromaMode(int mode);

  void pattern(int pattern, boolean intra);

  void qpDelta(int delta);

  void residual(int pattern, boolean intra16x16);

  void pcm(short[] samples, int start);

  /** The bits so far, with those that the coder still holds. */
  int position();

  /** The most bits that {@link #finish} would add to the position. */
  int closingBits();

  /** Writes all up to rbsp_trailing_bits. */
  void finish();
}
