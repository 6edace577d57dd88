package io.mendcast.client;

/** Luma PSNR and SSIM, summed over the frames that were scored. */
public record Score(long frames, double psnrSum, double ssimSum) {
  public static final Score NONE = new Score(0, 0, 0);

  /** The mean in dB, or NaN if no frame was scored. */
  public double psnrY() {
    return frames > 0 ? psnrSum / frames : Double.NaN;
  }

  /** The mean, or NaN if no frame was scored. */
  public double ssim() {
    return frames > 0 ? ssimSum / frames : Double.NaN;
  }

  /** The score of the frames that came after {@code earlier}. */
  public Score since(Score earlier) {
    return new Score(frames - earlier.frames, psnrSum - earlier.psnrSum, ssimSum - earlier.ssimSum);
  }

  Score plus(double psnr, double ssim) {
    return new Score(frames + 1, psnrSum + psnr, ssimSum + ssim);
  }
}
