package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.video.FrameRate;
import org.jspecify.annotations.Nullable;

/**
 * What we use of the video usability information (Annex E).
 *
 * @param reorderFrames max_num_reorder_frames, or -1 if not stated
 */
public record Vui(@Nullable FrameRate frameRate, int reorderFrames) {
  static final Vui ABSENT = new Vui(null, -1);
  private static final int EXTENDED_SAR = 255;

  static Vui read(BitReader in) {
    skipAppearance(in);
    FrameRate frameRate = in.flag() ? readTiming(in) : null;
    try {
      return new Vui(frameRate, readReorderFrames(in));
    } catch (SyntaxException e) {
      // Some cameras cut the VUI short; the pictures decode without its tail.
      return new Vui(frameRate, -1);
    }
  }

  private static void skipAppearance(BitReader in) {
    if (in.flag() && in.read(8) == EXTENDED_SAR) {
      in.skip(32);
    }
    if (in.flag()) {
      in.skip(1);
    } // overscan
    if (in.flag()) { // video signal type
      in.skip(4);
      in.skip(in.flag() ? 24 : 0);
    }
    if (in.flag()) { // chroma location
      in.ue();
      in.ue();
    }
  }

  private static @Nullable FrameRate readTiming(BitReader in) {
    long ticksPerFrame = 2 * Integer.toUnsignedLong(in.read(32));
    long timeScale = Integer.toUnsignedLong(in.read(32));
    in.skip(1);
    while (Math.max(ticksPerFrame, timeScale) > Integer.MAX_VALUE) {
      ticksPerFrame /= 2;
      timeScale /= 2;
    }
    // Variable-rate streams state their clock here, which is no frame rate.
    boolean plausible = ticksPerFrame > 0 && timeScale > 0 && timeScale <= 480 * ticksPerFrame;
    return plausible ? new FrameRate((int) timeScale, (int) ticksPerFrame) : null;
  }

  private static int readReorderFrames(BitReader in) {
    boolean nalHrd = skipHrd(in);
    boolean vclHrd = skipHrd(in);
    in.skip(nalHrd || vclHrd ? 2 : 1);
    if (!in.flag()) {
      return -1;
    }
    in.skip(1);
    for (int limit = 0; limit < 4; limit++) {
      in.ue();
    }
    return in.ue(16, "max_num_reorder_frames");
  }

  private static boolean skipHrd(BitReader in) {
    if (!in.flag()) {
      return false;
    }
    int schedules = in.ue(31, "cpb_cnt_minus1") + 1;
    in.skip(8);
    for (int i = 0; i < schedules; i++) {
      in.ue();
      in.ue();
      in.skip(1);
    }
    in.skip(20);
    return true;
  }

  void write(BitWriter out, int references) {
    out.write(4, 0); // no aspect ratio, overscan, signal type or chroma location
    out.flag(frameRate != null);
    if (frameRate != null) {
      out.write(32, frameRate.denominator());
      out.write(32, 2 * frameRate.numerator());
      out.flag(true); // fixed_frame_rate_flag
    }
    out.write(3, 0); // no HRD, no pic_struct
    // Stating that nothing is reordered lets players show each picture at once.
    out.flag(true); // bitstream_restriction_flag
    out.flag(true); // motion_vectors_over_pic_boundaries_flag
    out.ue(0); // max_bytes_per_pic_denom
    out.ue(0); // max_bits_per_mb_denom
    out.ue(13); // log2_max_mv_length_horizontal
    out.ue(11); // log2_max_mv_length_vertical
    out.ue(reorderFrames);
    out.ue(references);
  }
}
