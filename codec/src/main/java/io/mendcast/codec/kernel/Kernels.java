package io.mendcast.codec.kernel;

import io.mendcast.video.kernel.Simd;

/** The kernels in use: vectorized where {@link Simd} allows, else their scalar twins. */
public final class Kernels {
  public static final BlockKernels BLOCKS = Simd.choose(BlockKernels.class, new BlockKernels());
  public static final DistortionKernels DISTORTION =
      Simd.choose(DistortionKernels.class, new DistortionKernels());
  public static final InterpolationKernels INTERPOLATION =
      Simd.choose(InterpolationKernels.class, new InterpolationKernels());
  public static final TransformKernels TRANSFORM =
      Simd.choose(TransformKernels.class, new TransformKernels());
  public static final Transform8x8Kernels TRANSFORM_8X8 =
      Simd.choose(Transform8x8Kernels.class, new Transform8x8Kernels());
  public static final DeblockKernels DEBLOCK =
      Simd.choose(DeblockKernels.class, new DeblockKernels());

  private Kernels() {}

  /** Limits a value to the range of a sample. */
  public static short clip(int value) {
    return (short) Math.max(0, Math.min(255, value));
  }
}
