package io.mendcast.video.kernel;

/** The inner loops of PSNR and SSIM. {@link Simd} swaps in their vector twins. */
public class QualityKernels {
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
}
