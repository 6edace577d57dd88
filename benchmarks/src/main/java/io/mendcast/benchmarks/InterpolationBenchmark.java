package io.mendcast.benchmarks;

import io.mendcast.codec.kernel.InterpolationKernels;
import io.mendcast.codec.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;

/** Predicts one plane of a macroblock at a fractional position. */
public class InterpolationBenchmark extends KernelBenchmark {
  private final short[] reference = noise(1, 64);
  private final short[] out = new short[SIDE * SIDE];
  private final short[] scratch = new short[InterpolationKernels.CENTRE_SCRATCH];

  @Benchmark
  public short[] horizontal() {
    Kernels.INTERPOLATION.sixTap(reference, corner, stride, 1, out, corner, stride, 16);
    return out;
  }

  @Benchmark
  public short[] vertical() {
    Kernels.INTERPOLATION.sixTap(reference, corner, stride, stride, out, corner, stride, 16);
    return out;
  }

  @Benchmark
  public short[] centre() {
    Kernels.INTERPOLATION.centre(reference, corner, stride, out, corner, stride, 16, scratch);
    return out;
  }

  @Benchmark
  public short[] chroma() {
    Kernels.INTERPOLATION.bilinear(reference, corner, stride, out, corner, stride, 8, 8, 3, 5);
    return out;
  }
}
