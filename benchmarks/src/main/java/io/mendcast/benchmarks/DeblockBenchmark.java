package io.mendcast.benchmarks;

import io.mendcast.codec.kernel.DeblockKernels;
import io.mendcast.codec.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Filters one macroblock edge. Times include {@link #restore}, since the filters work in place. */
public class DeblockBenchmark extends KernelBenchmark {
  // The thresholds of QP 32.
  private static final int ALPHA = 32;
  private static final int BETA = 9;
  private static final int LIMITS = 0x01020103;

  @Param({"horizontal", "vertical"})
  public String edge = "";

  private final short[] original = noise(1, 6);
  private final short[] samples = original.clone();
  private final short[] otherChroma = original.clone();
  private final short[] scratch = new short[DeblockKernels.SCRATCH];
  private int across;
  private int along;

  @Setup
  public void orient() {
    across = edge.equals("vertical") ? 1 : stride;
    along = edge.equals("vertical") ? stride : 1;
  }

  @Benchmark
  public short[] restore() {
    return restored(samples);
  }

  @Benchmark
  public short[] luma() {
    Kernels.DEBLOCK.luma(restored(samples), corner, across, along, ALPHA, BETA, LIMITS, scratch);
    return samples;
  }

  @Benchmark
  public short[] strongLuma() {
    Kernels.DEBLOCK.strongLuma(restored(samples), corner, across, along, ALPHA, BETA, scratch);
    return samples;
  }

  @Benchmark
  public short[] chroma() {
    Kernels.DEBLOCK.chroma(
        restored(samples),
        restored(otherChroma),
        corner,
        across,
        along,
        ALPHA,
        BETA,
        LIMITS,
        scratch);
    return samples;
  }

  private short[] restored(short[] plane) {
    System.arraycopy(original, 0, plane, 0, plane.length);
    return plane;
  }
}
