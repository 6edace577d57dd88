package io.mendcast.video.kernel;

/** The inner loops of PSNR, SSIM and signatures. {@link Simd} swaps in their vector twins. */
public class QualityKernels {
  /** The fastest that this JVM can run. */
  public static QualityKernels best() {
    return Best.KERNELS;
  }

  /** Over at most 32768 samples, so that it fits. */
  public int squaredError(byte[] a, byte[] b, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      int difference = (a[i] & 255) - (b[i] & 255);
      sum += difference * difference;
    }
    return sum;
  }

  /** Sums the four rows that begin at {@code start}, from an even column to their end. */
  public void sumStrip(byte[] a, byte[] b, int start, int width, int firstColumn, StripSums out) {
    for (int x = firstColumn; x < width; x += 2) {
      int samples = 0;
      int errors = 0;
      int products = 0;
      for (int i = 0; i < 8; i++) {
        int at = start + x + (i >> 1) * width + (i & 1);
        int p = a[at] & 255;
        int q = b[at] & 255;
        samples += p | q << 16;
        errors += (p - q) * (p - q);
        products += p * q;
      }
      out.samples[x / 2] = samples;
      out.squaredErrors[x / 2] = errors;
      out.products[x / 2] = products;
    }
  }

  /** Adds {@code count} samples, each times its sign, to a run of sums. */
  public void addSigned(
      byte[] samples, int from, short[] signs, int firstSign, short[] sums, int to, int count) {
    for (int i = 0; i < count; i++) {
      sums[to + i] += (short) (signs[firstSign + i] * (samples[from + i] & 255));
    }
  }

  private static final class Best {
    static final QualityKernels KERNELS = Simd.choose(QualityKernels.class, new QualityKernels());
  }
}
