package io.mendcast.codec.pixel;

/**
 * Brings a row of macroblocks into the processor's cache. Going block by block touches more lines
 * of samples at once than the hardware can foresee, so each would be waited for; going line by line
 * does not. Java has no prefetch instruction, so this reads. One for each thread.
 */
public final class Prefetcher {
  /** A cache line of 64 bytes. */
  private static final int STEP = 32;

  /** Keeps the reads from being optimized away. */
  @SuppressWarnings("UnusedVariable")
  private int sum;

  /** Of the first luma layer alone. */
  public void fetch(Frame frame, int mbRow) {
    fetchLines(frame.luma, 0, 16 * mbRow, 16);
    fetch(frame.cb, 8 * mbRow, 8);
    fetch(frame.cr, 8 * mbRow, 8);
  }

  /**
   * That is half a row lower in a reference, since vectors and filters reach there and the lines
   * above are at hand.
   */
  public void fetchReference(Frame reference, int mbRow) {
    fetch(reference.luma, 16 * mbRow + 8, 16);
    fetch(reference.cb, 8 * mbRow + 4, 8);
    fetch(reference.cr, 8 * mbRow + 4, 8);
  }

  /** The lines of every layer. */
  public void fetch(Plane plane, int firstLine, int lines) {
    for (int layer = 0; layer < plane.samples.length; layer += plane.layerSize) {
      fetchLines(plane, layer, firstLine, lines);
    }
  }

  private void fetchLines(Plane plane, int layerOffset, int firstLine, int lines) {
    short[] samples = plane.samples;
    int from = layerOffset + plane.offset(-plane.border, firstLine);
    int total = 0;
    for (int at = from, end = from + lines * plane.stride; at < end; at += STEP) {
      total += samples[at];
    }
    sum += total;
  }
}
