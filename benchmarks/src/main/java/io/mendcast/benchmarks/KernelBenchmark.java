package io.mendcast.benchmarks;

import io.mendcast.video.kernel.Simd;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Runs a benchmark on each path. A JVM chooses its path once, so each needs its own fork. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class KernelBenchmark {
  static final int SIDE = 32;

  @Param({"scalar", "vector"})
  public String path = "";

  // Not constants, which the JIT would fold into a kernel as it cannot in the codec.
  int stride = SIDE;
  int corner = 8 * SIDE + 8;

  @Setup
  public void choosePath() {
    System.setProperty("mendcast.simd", Boolean.toString(path.equals("vector")));
    if (!path.equals(Simd.isOn() ? "vector" : "scalar")) {
      throw new IllegalStateException(
          "asked for the "
              + path
              + " path, but this JVM runs "
              + Simd.description()
              + "; start java with @config/jvm.options, and let JMH fork");
    }
  }

  /** A square of noise around mid grey, with a macroblock at {@link #corner}. */
  static short[] noise(long seed, int amplitude) {
    Random random = new Random(seed);
    short[] samples = new short[SIDE * SIDE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (short) (128 + random.nextInt(-amplitude, amplitude));
    }
    return samples;
  }
}
