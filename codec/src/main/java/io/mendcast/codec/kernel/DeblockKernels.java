package io.mendcast.codec.kernel;

/**
 * The edge filters of H.264 8.7.2. An edge starts at the first sample beyond it; {@code across} is
 * the step over it and {@code along} the step along it. {@code limits} holds tC0 for each quarter
 * of the edge in a byte, the first lowest, or -1 where the quarter is not filtered.
 */
public class DeblockKernels {
  /** The size of the scratch space that the filters may use. */
  public static final int SCRATCH = 128;

  DeblockKernels() {}

  /** Filters 16 luma lines at a strength below 4. */
  public void luma(
      short[] samples,
      int start,
      int across,
      int along,
      int alpha,
      int beta,
      int limits,
      short[] scratch) {
    for (int line = 0; line < 16; line++) {
      int limit = (byte) (limits >> 8 * (line >> 2));
      int at = start + line * along;
      if (limit >= 0 && isArtefact(samples, at, across, alpha, beta)) {
        lumaLine(samples, at, across, beta, limit);
      }
    }
  }

  private static void lumaLine(short[] samples, int at, int across, int beta, int limit) {
    int p0 = samples[at - across];
    int p1 = samples[at - 2 * across];
    int p2 = samples[at - 3 * across];
    int q0 = samples[at];
    int q1 = samples[at + across];
    int q2 = samples[at + 2 * across];
    int middle = (p0 + q0 + 1) >> 1;
    int edgeLimit = limit;
    if (Math.abs(p2 - p0) < beta) {
      samples[at - 2 * across] = (short) (p1 + bound((p2 + middle - 2 * p1) >> 1, limit));
      edgeLimit++;
    }
    if (Math.abs(q2 - q0) < beta) {
      samples[at + across] = (short) (q1 + bound((q2 + middle - 2 * q1) >> 1, limit));
      edgeLimit++;
    }
    int delta = bound((4 * (q0 - p0) + p1 - q1 + 4) >> 3, edgeLimit);
    samples[at - across] = Kernels.clip(p0 + delta);
    samples[at] = Kernels.clip(q0 - delta);
  }

  /** Filters 16 luma lines at strength 4. */
  public void strongLuma(
      short[] samples, int start, int across, int along, int alpha, int beta, short[] scratch) {
    for (int line = 0; line < 16; line++) {
      int at = start + line * along;
      if (isArtefact(samples, at, across, alpha, beta)) {
        int p0 = samples[at - across];
        int p1 = samples[at - 2 * across];
        int flatness = Math.abs(p0 - samples[at]) < (alpha >> 2) + 2 ? beta : 0;
        strongSide(samples, at - across, -across, samples[at], samples[at + across], flatness);
        strongSide(samples, at, across, p0, p1, flatness);
      }
    }
  }

  private static void strongSide(
      short[] samples, int at, int outward, int q0, int q1, int flatness) {
    int p0 = samples[at];
    int p1 = samples[at + outward];
    int p2 = samples[at + 2 * outward];
    if (Math.abs(p2 - p0) < flatness) {
      int inner = p1 + p0 + q0;
      samples[at] = (short) ((p2 + 2 * inner + q1 + 4) >> 3);
      samples[at + outward] = (short) ((p2 + inner + 2) >> 2);
      samples[at + 2 * outward] =
          (short) ((2 * samples[at + 3 * outward] + 3 * p2 + inner + 4) >> 3);
    } else {
      samples[at] = (short) ((2 * p1 + p0 + q1 + 2) >> 2);
    }
  }

  /** Filters 8 lines of both chroma planes at a strength below 4. */
  public void chroma(
      short[] cb,
      short[] cr,
      int start,
      int across,
      int along,
      int alpha,
      int beta,
      int limits,
      short[] scratch) {
    chromaPlane(cb, start, across, along, alpha, beta, limits);
    chromaPlane(cr, start, across, along, alpha, beta, limits);
  }

  /** The same for one plane, where the two have different thresholds. */
  public static void chromaPlane(
      short[] samples, int start, int across, int along, int alpha, int beta, int limits) {
    for (int line = 0; line < 8; line++) {
      int limit = (byte) (limits >> 8 * (line >> 1));
      if (limit >= 0) {
        chromaLine(samples, start + line * along, across, alpha, beta, limit + 1);
      }
    }
  }

  private static void chromaLine(
      short[] samples, int at, int across, int alpha, int beta, int limit) {
    if (isArtefact(samples, at, across, alpha, beta)) {
      int p0 = samples[at - across];
      int q0 = samples[at];
      int delta =
          bound((4 * (q0 - p0) + samples[at - 2 * across] - samples[at + across] + 4) >> 3, limit);
      samples[at - across] = Kernels.clip(p0 + delta);
      samples[at] = Kernels.clip(q0 - delta);
    }
  }

  /** Filters 8 lines of one chroma plane at strength 4. */
  public void strongChroma(short[] samples, int start, int across, int along, int alpha, int beta) {
    for (int line = 0; line < 8; line++) {
      int at = start + line * along;
      if (isArtefact(samples, at, across, alpha, beta)) {
        int p1 = samples[at - 2 * across];
        int q1 = samples[at + across];
        samples[at - across] = (short) ((2 * p1 + samples[at - across] + q1 + 2) >> 2);
        samples[at] = (short) ((2 * q1 + samples[at] + p1 + 2) >> 2);
      }
    }
  }

  private static boolean isArtefact(short[] samples, int at, int across, int alpha, int beta) {
    int p0 = samples[at - across];
    int q0 = samples[at];
    return ((Math.abs(p0 - q0) - alpha)
            & (Math.abs(samples[at - 2 * across] - p0) - beta)
            & (Math.abs(samples[at + across] - q0) - beta))
        < 0;
  }

  private static int bound(int value, int limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
