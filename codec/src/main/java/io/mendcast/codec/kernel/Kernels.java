package io.mendcast.codec.kernel;

/** The kernels in use. */
public final class Kernels {
  public static final BlockKernels BLOCKS = new BlockKernels();
  public static final DistortionKernels DISTORTION = new DistortionKernels();
  public static final InterpolationKernels INTERPOLATION = new InterpolationKernels();
  public static final TransformKernels TRANSFORM = new TransformKernels();
  public static final DeblockKernels DEBLOCK = new DeblockKernels();

  private Kernels() {}

  /** Limits a value to the range of a sample. */
  public static short clip(int value) {
    return (short) Math.max(0, Math.min(255, value));
  }
}
