package io.mendcast.lab.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetsTest {
  private static final int CHANGES = 60;

  @ParameterizedTest
  @EnumSource
  void samplesAreUnderstoodAndSurviveChanges(Target target) throws IOException {
    Random random = new Random(1);
    for (byte[] sample : target.samples()) {
      assertThat(target.read(sample)).isPositive();
      for (int i = 0; i < CHANGES; i++) {
        byte[] input = changed(sample, random);

        assertThatCode(() -> target.read(input)).as("change %d", i).doesNotThrowAnyException();
      }
    }
  }

  private static byte[] changed(byte[] sample, Random random) {
    byte[] input =
        Arrays.copyOf(
            sample, random.nextInt(4) == 0 ? 1 + random.nextInt(sample.length) : sample.length);
    for (int changes = 1 + random.nextInt(8); changes > 0; changes--) {
      input[random.nextInt(input.length)] ^=
          (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
    }
    return input;
  }
}
