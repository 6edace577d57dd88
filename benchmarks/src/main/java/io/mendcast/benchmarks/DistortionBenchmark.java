package io.mendcast.benchmarks;

import io.mendcast.codec.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Compares two square blocks, one of them off the grid as in a motion search. */
public class DistortionBenchmark extends KernelBenchmark {
  @Param({"16", "8", "4"})
  public int size;

  private final short[] source = noise(1, 64);
  private final short[] reference = noise(2, 64);

  @Benchmark
  public int sad() {
    return Kernels.DISTORTION.sad(source, corner, reference, corner + 1, stride, size, size);
  }

  @Benchmark
  public int ssd() {
    return Kernels.DISTORTION.ssd(source, corner, reference, corner + 1, stride, size, size);
  }

  @Benchmark
  public int satd() {
    return Kernels.DISTORTION.satd(
        source, corner, reference, corner + 1, corner + 2, stride, size, size);
  }
}
