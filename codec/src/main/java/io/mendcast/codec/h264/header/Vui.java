package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What we use of the video usability information (Annex E).
 *
 * @param reorderFrames max_num_reorder_frames, or -1 if not stated
 */
public record Vui(@Nullable FrameRate frameRate, int reorderFrames, DisplayInfo display) {
  static final Vui ABSENT = new Vui(null, -1, DisplayInfo.UNSTATED);
  private static final int EXTENDED_SAR = 255;
  private static final int UNSPECIFIED_FORMAT = 5;

  /** Table E-1, as pairs by aspect_ratio_idc. */
  private static final int[] ASPECTS = {
    0, 0, 1, 1, 12, 11, 10, 11, 16, 11, 40, 33, 24, 11, 20, 11, 32, 11, 80, 33, 18, 11, 15, 11, 64,
    33, 160, 99, 4, 3, 3, 2, 2, 1
  };

  static Vui read(BitReader in) {
    DisplayInfo display = readDisplay(in);
    FrameRate frameRate = in.flag() ? readTiming(in) : null;
    try {
      return new Vui(frameRate, readReorderFrames(in), display);
    } catch (SyntaxException e) {
      // Some cameras cut the VUI short; the pictures decode without its tail.
      return new Vui(frameRate, -1, display);
    }
  }

  private static DisplayInfo readDisplay(BitReader in) {
    int idc = in.flag() ? in.read(8) : 0;
    int row = 2 * idc < ASPECTS.length ? 2 * idc : 0;
    int width = idc == EXTENDED_SAR ? in.read(16) : ASPECTS[row];
    int height = idc == EXTENDED_SAR ? in.read(16) : ASPECTS[row + 1];
    in.skip(in.flag() ? 1 : 0); // overscan
    DisplayInfo display = DisplayInfo.UNSTATED.withAspect(width, height);
    if (in.flag()) { // video signal type
      in.skip(3);
      display =
          new DisplayInfo(
              width, height, in.flag(), display.primaries(), display.transfer(), display.matrix());
      display = in.flag() ? display.withColour(in.read(8), in.read(8), in.read(8)) : display;
    }
    if (in.flag()) { // chroma location
      in.ue();
      in.ue();
    }
    return display;
  }

  private void writeDisplay(BitWriter out) {
    out.flag(display.aspectWidth() > 0);
    if (display.aspectWidth() > 0) {
      int idc =
          IntStream.range(1, ASPECTS.length / 2)
              .filter(
                  i ->
                      ASPECTS[2 * i] == display.aspectWidth()
                          && ASPECTS[2 * i + 1] == display.aspectHeight())
              .findFirst()
              .orElse(EXTENDED_SAR);
      out.write(8, idc);
      if (idc == EXTENDED_SAR) {
        out.write(16, display.aspectWidth());
        out.write(16, display.aspectHeight());
      }
    }
    out.flag(false); // no overscan
    boolean signalType = display.fullRange() || display.statesColour();
    out.flag(signalType);
    if (signalType) {
      out.write(3, UNSPECIFIED_FORMAT);
      out.flag(display.fullRange());
      out.flag(display.statesColour());
      if (display.statesColour()) {
        out.write(8, display.primaries());
        out.write(8, display.transfer());
        out.write(8, display.matrix());
      }
    }
    out.flag(false); // no chroma location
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
    writeDisplay(out);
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
