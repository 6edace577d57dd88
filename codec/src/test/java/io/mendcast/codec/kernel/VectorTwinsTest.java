package io.mendcast.codec.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mendcast.video.kernel.Simd;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each vector kernel must leave and return exactly what its scalar twin does. */
class VectorTwinsTest {
  private static final int STRIDE = 64;
  private static final int AT = 8 * STRIDE + 9;
  private static final int ROUNDS = 400;
  private static final int[] SIDES = {4, 8, 16};

  /** Calls a kernel with arguments drawn from {@code random}, and returns its result. */
  private interface Call<K> {
    long run(K kernels, short[] a, short[] b, Random random);
  }

  @Test
  void blocks() {
    compare(
        new BlockKernels(),
        Kernels.BLOCKS,
        (k, a, b, random) -> {
          k.copy(a, AT, STRIDE, b, AT + 1, STRIDE, 2 << random.nextInt(4), side(random));
          k.mean(a, AT, STRIDE, a, AT + 3, 16, b, 2, STRIDE, side(random), side(random));
          byte[] bytes = new byte[100];
          k.narrow(a, 5, bytes, 1, random.nextInt(99));
          k.widen(bytes, 1, b, 30 * STRIDE, random.nextInt(99));
          return Arrays.hashCode(bytes);
        });
  }

  @Test
  void distortion() {
    for (Call<DistortionKernels> call :
        List.<Call<DistortionKernels>>of(
            (k, a, b, random) -> k.sad(a, AT, b, AT + 1, STRIDE, side(random), side(random)),
            (k, a, b, random) -> k.ssd(a, AT, b, AT + 1, STRIDE, side(random), side(random)),
            (k, a, b, random) ->
                k.satdColumns(
                    a, AT, b, AT, AT + random.nextInt(2), STRIDE, side(random), side(random)))) {
      compare(new DistortionKernels(), Kernels.DISTORTION, call);
    }
  }

  @Test
  void interpolation() {
    for (Call<InterpolationKernels> call :
        List.<Call<InterpolationKernels>>of(
            (k, a, b, random) ->
                done(
                    () ->
                        k.sixTap(
                            a,
                            AT,
                            STRIDE,
                            random.nextBoolean() ? 1 : STRIDE,
                            b,
                            AT,
                            STRIDE,
                            side(random))),
            (k, a, b, random) ->
                done(
                    () ->
                        k.centre(
                            a,
                            AT,
                            STRIDE,
                            b,
                            AT,
                            STRIDE,
                            side(random),
                            new short[InterpolationKernels.CENTRE_SCRATCH])),
            (k, a, b, random) ->
                done(
                    () ->
                        k.bilinear(
                            a,
                            AT,
                            STRIDE,
                            b,
                            AT,
                            STRIDE,
                            side(random) / 2,
                            side(random) / 2,
                            random.nextInt(8),
                            random.nextInt(8))),
            (k, a, b, random) ->
                done(
                    () ->
                        k.gradient(
                            b,
                            AT,
                            STRIDE,
                            8 << random.nextInt(2),
                            random.nextInt(-10_000, 20_000),
                            random.nextInt(-1300, 1300),
                            random.nextInt(-1300, 1300))))) {
      compare(new InterpolationKernels(), Kernels.INTERPOLATION, call);
    }
  }

  @Test
  void transforms() {
    compare(
        new TransformKernels(),
        Kernels.TRANSFORM,
        (k, a, b, random) -> {
          int blocks = 1 << random.nextInt(3);
          short[] strip = new short[Strip.SIZE];
          int zone = random.nextInt(300);
          long result =
              k.forward(a, b, AT, STRIDE, blocks, strip, Strip.spread(position -> zone + position));
          boolean extreme = random.nextInt(4) == 0;
          for (int i = 0; i < Strip.SIZE; i++) {
            boolean used = i % Strip.STRIDE < 4 * blocks;
            result = 31 * result + (used ? strip[i] : 0);
            strip[i] = (short) (!used ? 0 : extreme ? random.nextInt() : strip[i]);
          }
          k.inverse(strip, blocks, b, AT, STRIDE);
          return 31 * result + Arrays.hashCode(strip);
        });
  }

  @Test
  void weights() {
    compare(
        new BlockKernels(),
        Kernels.BLOCKS,
        (k, a, b, random) ->
            done(
                () ->
                    k.weigh(
                        a,
                        AT,
                        STRIDE,
                        b,
                        2 << random.nextInt(4),
                        side(random),
                        random.nextInt(-128, 129),
                        random.nextInt(-128, 129),
                        random.nextInt(9),
                        random.nextInt(-128, 128))));
  }

  @Test
  void transforms8x8() {
    compare(
        new Transform8x8Kernels(),
        Kernels.TRANSFORM_8X8,
        (k, a, b, random) -> {
          short[] pair = new short[Transform8x8Kernels.SIZE];
          short[] scratch = new short[Transform8x8Kernels.SCRATCH];
          short[] rows = new short[16];
          int zone = random.nextInt(600);
          k.forward(a, b, AT, STRIDE, pair, scratch);
          boolean any =
              k.findSignificant(
                  pair, Transform8x8Kernels.spread(position -> zone + position), rows);
          long result = Objects.hash(any, Arrays.hashCode(pair), Arrays.hashCode(rows));
          for (int i = random.nextInt(4) == 0 ? 0 : pair.length; i < pair.length; i++) {
            pair[i] = (short) random.nextInt();
          }
          k.inverse(pair, b, AT, STRIDE, scratch);
          return 31 * result + Arrays.hashCode(pair);
        });
  }

  @Test
  void deblocking() {
    compare(
        new DeblockKernels(),
        Kernels.DEBLOCK,
        (k, a, b, random) -> {
          int across = random.nextBoolean() ? 1 : STRIDE;
          int along = 1 + STRIDE - across;
          int alpha = random.nextInt(4, 256);
          int beta = random.nextInt(2, 19);
          int limits =
              random.ints(4, -1, 26).reduce(0, (packed, limit) -> packed << 8 | (limit & 0xFF));
          short[] scratch = new short[DeblockKernels.SCRATCH];
          switch (random.nextInt(3)) {
            case 0 -> k.luma(a, AT, across, along, alpha, beta, limits, scratch);
            case 1 -> k.strongLuma(a, AT, across, along, alpha, beta, scratch);
            default -> k.chroma(a, b, AT, across, along, alpha, beta, limits, scratch);
          }
          return 0;
        });
  }

  private static <K> void compare(K scalar, K vector, Call<K> call) {
    assumeTrue(Simd.isOn(), "this processor has no vectors");
    assertThat(vector).doesNotHaveSameClassAs(scalar);
    for (int seed = 0; seed < ROUNDS; seed++) {
      assertThat(outcome(vector, call, seed))
          .as("seed %d", seed)
          .isEqualTo(outcome(scalar, call, seed));
    }
  }

  private static <K> List<Object> outcome(K kernels, Call<K> call, int seed) {
    Random random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
    short[] a = samples(random);
    short[] b = samples(random);
    return List.of(call.run(kernels, a, b, random), ShortBuffer.wrap(a), ShortBuffer.wrap(b));
  }

  /** Noise, black and white, all of one of those, or smooth enough to be deblocked. */
  private static short[] samples(Random random) {
    int kind = random.nextInt(5);
    int level = random.nextInt(-10, 256);
    short[] samples = new short[STRIDE * 34];
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          Kernels.clip(
              switch (kind) {
                case 0 -> random.nextInt(256);
                case 1 -> 255 * random.nextInt(2);
                case 2 -> 255 * (level & 1);
                default -> level + random.nextInt(16);
              });
    }
    return samples;
  }

  private static int side(Random random) {
    return SIDES[random.nextInt(SIDES.length)];
  }

  private static long done(Runnable kernel) {
    kernel.run();
    return 0;
  }
}
