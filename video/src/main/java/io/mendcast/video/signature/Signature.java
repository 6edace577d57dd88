package io.mendcast.video.signature;

import io.mendcast.video.Picture;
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
  private static final int[] SIGNS =
      new Random(240).ints(SIGN_OFFSETS + MAX_WIDTH, 0, 2).map(bit -> 2 * bit - 1).toArray();

  private Signature() {}

  /**
   * {@code count} projections, in steps. Each source frame has its own, so that their errors
   * average out.
   */
  public static float[] project(Picture picture, long frame, int count) {
    int width = Math.min(MAX_WIDTH, picture.width());
    byte[] luma = picture.luma();
    Random random = new Random(frame * 0x9E37_79B9_7F4A_7C15L);
    int[] sums = new int[width + count];
    for (int y = 0; y < picture.height(); y++) {
      addRow(
          luma,
          y * picture.width(),
          width,
          random.nextInt(SIGN_OFFSETS),
          sums,
          random.nextInt(count));
    }
    double[] folded = new double[count];
    for (int i = 0; i < sums.length; i++) {
      folded[i % count] += sums[i];
    }
    float[] projections = new float[count];
    double scale = 1 / (STEP * Math.sqrt((double) width * picture.height() / count));
    for (int i = 0; i < count; i++) {
      projections[i] = (float) (folded[i] * scale);
    }
    return projections;
  }

  private static void addRow(byte[] luma, int at, int width, int signs, int[] sums, int shift) {
    for (int x = 0; x < width; x++) {
      sums[shift + x] += SIGNS[signs + x] * (luma[at + x] & 0xFF);
    }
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
