package io.mendcast.codec;

/**
 * What the user chooses about coding.
 *
 * @param bitrate bits a second, or 0 to code at {@code qp}
 * @param qp the fixed quantizer, in the codec's range; unused when there is a bit rate
 * @param gop pictures from one keyframe to the next, or 0 for no periodic ones
 * @param sliceBytes the most bytes in a slice, or 0 for no bound
 * @param sliceRows the most macroblock rows in a slice, or 0 for no bound
 * @param constrainedIntra whether intra macroblocks avoid predicting from inter ones, so that they
 *     stop damage
 */
public record EncoderSettings(
    Codec codec,
    long bitrate,
    int qp,
    int gop,
    int sliceBytes,
    int sliceRows,
    boolean constrainedIntra,
    Preset preset,
    int threads,
    Profile profile) {
  public static final EncoderSettings DEFAULT =
      new EncoderSettings(Codec.H264, 0, 26, 60, 1200, 0, true, Preset.BALANCED, 1);

  public EncoderSettings {
    require(bitrate >= 0, "the bit rate cannot be negative");
    codec.checkQp(qp);
    require(gop >= 0, "the keyframe interval cannot be negative");
    require(sliceBytes == 0 || sliceBytes >= 32, "a slice needs at least 32 bytes");
    require(sliceRows >= 0, "the rows in a slice cannot be negative");
    require(threads >= 1 && threads <= 64, "the number of threads must be 1 to 64");
    require(
        codec == Codec.H264 || profile != Profile.HIGH,
        "High is a profile of H.264; leave out --profile high, or choose --codec h264");
  }

  /** In Baseline profile. */
  public EncoderSettings(
      Codec codec,
      long bitrate,
      int qp,
      int gop,
      int sliceBytes,
      int sliceRows,
      boolean constrainedIntra,
      Preset preset,
      int threads) {
    this(
        codec,
        bitrate,
        qp,
        gop,
        sliceBytes,
        sliceRows,
        constrainedIntra,
        preset,
        threads,
        Profile.BASELINE);
  }

  public EncoderSettings withProfile(Profile other) {
    return new EncoderSettings(
        codec, bitrate, qp, gop, sliceBytes, sliceRows, constrainedIntra, preset, threads, other);
  }

  public EncoderSettings withCodec(Codec other) {
    return new EncoderSettings(
        other, bitrate, qp, gop, sliceBytes, sliceRows, constrainedIntra, preset, threads, profile);
  }

  public EncoderSettings withBitrate(long bitsPerSecond) {
    return new EncoderSettings(
        codec,
        bitsPerSecond,
        qp,
        gop,
        sliceBytes,
        sliceRows,
        constrainedIntra,
        preset,
        threads,
        profile);
  }

  public EncoderSettings withQp(int fixedQp) {
    return new EncoderSettings(
        codec, 0, fixedQp, gop, sliceBytes, sliceRows, constrainedIntra, preset, threads, profile);
  }

  public EncoderSettings withGop(int pictures) {
    return new EncoderSettings(
        codec,
        bitrate,
        qp,
        pictures,
        sliceBytes,
        sliceRows,
        constrainedIntra,
        preset,
        threads,
        profile);
  }

  public EncoderSettings withSlices(int bytes, int rows) {
    return new EncoderSettings(
        codec, bitrate, qp, gop, bytes, rows, constrainedIntra, preset, threads, profile);
  }

  public EncoderSettings withConstrainedIntra(boolean constrained) {
    return new EncoderSettings(
        codec, bitrate, qp, gop, sliceBytes, sliceRows, constrained, preset, threads, profile);
  }

  public EncoderSettings withEffort(Preset newPreset, int newThreads) {
    return new EncoderSettings(
        codec,
        bitrate,
        qp,
        gop,
        sliceBytes,
        sliceRows,
        constrainedIntra,
        newPreset,
        newThreads,
        profile);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
