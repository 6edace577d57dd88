package io.mendcast.codec.h264.entropy;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;

/** The samples of a PCM macroblock, which both entropy codings leave as they are. */
public final class PcmSamples {
  private static final int COUNT = 384;

  private PcmSamples() {}

  /** From a byte boundary. */
  public static void read(BitReader in, short[] samples, int start) {
    for (int i = 0; i < COUNT; i++) {
      samples[start + i] = (short) in.read(8);
    }
  }

  public static void write(BitWriter out, short[] samples, int start) {
    out.align();
    for (int i = 0; i < COUNT; i++) {
      out.write(8, samples[start + i]);
    }
  }
}
