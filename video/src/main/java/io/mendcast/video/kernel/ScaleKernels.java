package io.mendcast.video.kernel;

/** The inner loop of doubling a picture's size. {@link Simd} swaps in its vector twin. */
public class ScaleKernels {
  /**
   * Makes two samples of each from {@code first} to before {@code end}, in a row that is three
   * parts of the {@code near} one and one part of the {@code far} one.
   */
  public void doubleRow(
      byte[] from, int near, int far, int width, int first, int end, byte[] to, int at) {
    int before = blend(from, near, far, Math.max(0, first - 1));
    int own = blend(from, near, far, Math.min(width - 1, first));
    for (int x = first; x < end; x++) {
      int after = blend(from, near, far, Math.min(width - 1, x + 1));
      to[at + 2 * x] = (byte) ((3 * own + before + 8) >> 4);
      to[at + 2 * x + 1] = (byte) ((3 * own + after + 8) >> 4);
      before = own;
      own = after;
    }
  }

  private static int blend(byte[] from, int near, int far, int x) {
    return 3 * (from[near + x] & 0xFF) + (from[far + x] & 0xFF);
  }
}
