package io.mendcast.codec;

/**
 * What the user chooses about coding.
 *
 * @param bitrate bits a second, or 0 to code at {@code qp}
 * @param qp the fixed quantizer, 0 to 51; unused when there is a bit rate
 * @param gop pictures from one key picture to the next, or 0 for no periodic ones
 * @param sliceBytes the most bytes in a slice, or 0 for no bound
 * @param sliceRows the most macroblock rows in a slice, or 0 for no bound
 * @param constrainedIntra whether intra macroblocks avoid predicting from inter ones, so that they
 *     stop damage
 */
public record EncoderSettings(
    long bitrate,
    int qp,
    int gop,
    int sliceBytes,
    int sliceRows,
    boolean constrainedIntra,
    Preset preset,
    int threads) {
  public static final EncoderSettings DEFAULT =
      new EncoderSettings(0, 26, 60, 1200, 0, true, Preset.BALANCED, 1);

  public EncoderSettings {
    require(bitrate >= 0, "the bit rate cannot be negative");
    require(qp >= 0 && qp <= 51, "QP " + qp + " is outside 0 to 51");
    require(gop >= 0, "the key picture interval cannot be negative");
    require(sliceBytes == 0 || sliceBytes >= 32, "a slice needs at least 32 bytes");
    require(sliceRows >= 0, "the rows in a slice cannot be negative");
    require(threads >= 1 && threads <= 64, "the number of threads must be 1 to 64");
  }

  public EncoderSettings withBitrate(long bitsPerSecond) {
    return new EncoderSettings(
        bitsPerSecond, qp, gop, sliceBytes, sliceRows, constrainedIntra, preset, threads);
  }

  public EncoderSettings withQp(int fixedQp) {
    return new EncoderSettings(
        0, fixedQp, gop, sliceBytes, sliceRows, constrainedIntra, preset, threads);
  }

  public EncoderSettings withGop(int pictures) {
    return new EncoderSettings(
        bitrate, qp, pictures, sliceBytes, sliceRows, constrainedIntra, preset, threads);
  }

  public EncoderSettings withSlices(int bytes, int rows) {
    return new EncoderSettings(bitrate, qp, gop, bytes, rows, constrainedIntra, preset, threads);
  }

  public EncoderSettings withConstrainedIntra(boolean constrained) {
    return new EncoderSettings(
        bitrate, qp, gop, sliceBytes, sliceRows, constrained, preset, threads);
  }

  public EncoderSettings withEffort(Preset newPreset, int newThreads) {
    return new EncoderSettings(
        bitrate, qp, gop, sliceBytes, sliceRows, constrainedIntra, newPreset, newThreads);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
