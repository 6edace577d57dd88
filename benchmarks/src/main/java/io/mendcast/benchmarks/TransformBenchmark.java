package io.mendcast.benchmarks;

import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Transforms 4x4 blocks that lie side by side. */
public class TransformBenchmark extends KernelBenchmark {
  @Param({"4", "1"})
  public int blocks;

  private final short[] source = noise(1, 16);
  private final short[] prediction = noise(2, 16);
  private final short[] deadZone = Strip.spread(position -> 40);
  private final short[] coefficients = new short[Strip.SIZE];
  private final short[] strip = new short[Strip.SIZE];

  @Setup
  public void chooseCoefficients() {
    for (int block = 0; block < blocks; block++) {
      for (int position = 1; position < 6; position++) {
        coefficients[4 * block + Strip.offset(position)] = (short) (160 - 60 * position);
      }
    }
  }

  @Benchmark
  public long forward() {
    return Kernels.TRANSFORM.forward(source, prediction, corner, stride, blocks, strip, deadZone);
  }

  /** The time includes refilling the strip, which the kernel clears. */
  @Benchmark
  public short[] inverse() {
    System.arraycopy(coefficients, 0, strip, 0, Strip.SIZE);
    Kernels.TRANSFORM.inverse(strip, blocks, prediction, corner, stride);
    return prediction;
  }
}
