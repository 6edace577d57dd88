package io.mendcast.video.signature;

import io.mendcast.video.Picture;
import io.mendcast.video.kernel.QualityKernels;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.Random;

/**
 * Pseudo-random projections of a picture's luma, in the manner of ITU-T J.240. Each sample adds to
 * one of them with a random sign, so the mean squared difference of two pictures' projections
 * estimates that of their samples.
 */
public final class Signature {
  /**
   * A projection travels as a multiple of this, modulo 256: differences are small, so that is
   * enough.
   */
  private static final double STEP = 1.5;

  private static final int SIGN_OFFSETS = 1 << 14;
  private static final int MAX_WIDTH = 8192;
  private static final short[] SIGNS = signs();

  /** The sum of so many samples fits a short. */
  private static final int ROWS_AT_ONCE = 128;

  private Signature() {}

  /**
   * {@code count} projections, in steps. Each source frame has its own, so that their errors
   * average out.
   */
  public static float[] project(Picture picture, long frame, int count) {
    int width = Math.min(MAX_WIDTH, picture.width());
    byte[] luma = picture.luma();
    Random random = new Random(frame * 0x9E37_79B9_7F4A_7C15L);
    short[] sums = new short[width + count];
    int[] folded = new int[count];
    for (int y = 0; y < picture.height(); y++) {
      int firstSign = random.nextInt(SIGN_OFFSETS);
      QualityKernels.best()
          .addSigned(
              luma, y * picture.width(), SIGNS, firstSign, sums, random.nextInt(count), width);
      if ((y + 1) % ROWS_AT_ONCE == 0 || y + 1 == picture.height()) {
        fold(sums, folded);
      }
    }
    float[] projections = new float[count];
    double scale = 1 / (STEP * Math.sqrt((double) width * picture.height() / count));
    for (int i = 0; i < count; i++) {
      projections[i] = (float) (folded[i] * scale);
    }
    return projections;
  }

  private static short[] signs() {
    Random random = new Random(240);
    short[] signs = new short[SIGN_OFFSETS + MAX_WIDTH];
    PrimitiveIterator.OfInt bits = random.ints(0, 2).iterator();
    for (int i = 0; i < signs.length; i++) {
      signs[i] = (short) (2 * bits.nextInt() - 1);
    }
    return signs;
  }

  private static void fold(short[] sums, int[] folded) {
    for (int i = 0; i < sums.length; i++) {
      folded[i % folded.length] += sums[i];
    }
    Arrays.fill(sums, (short) 0);
  }

  public static byte quantize(float projection) {
    return (byte) Math.round(projection);
  }

  /**
   * The squared difference between a source's quantized projection and a shown picture's own, less
   * the quantizer's share.
   */
  public static double squaredError(byte source, float shown) {
    double difference = Math.IEEEremainder(source - shown, 256);
    return STEP * STEP * (difference * difference - 1 / 12.0);
  }

  /** The PSNR, from the sum of {@code count} squared errors. */
  public static double psnr(double sum, int count) {
    // The logarithm of a mean of few squares comes out low, by this much on average.
    double bias = 1.0 / count + 1 / (3.0 * count * count);
    return 10 * (Math.log10(255.0 * 255 / Math.max(0.05, sum / count)) - bias / Math.log(10));
  }
}
