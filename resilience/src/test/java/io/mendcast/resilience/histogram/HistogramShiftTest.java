package io.mendcast.resilience.histogram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HistogramShiftTest {
  @Property(tries = 200, seed = "1")
  void levelsAndThePayloadComeBack(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 8191) int code) {
    int[] original = new Random(seed).ints(256, -2, 3).toArray();
    BitSet payload = BitSet.valueOf(new long[] {code});
    int[] levels = original.clone();
    assertThat(new HistogramShift().embed(levels, payload)).isTrue();
    assertThat(new HistogramShift().extract(levels)).isEqualTo(payload);
    assertThat(levels).isEqualTo(original);
  }

  @Test
  void levelsWithoutZerosHaveNoRoom() {
    assertThat(new HistogramShift().embed(IntStream.range(1, 257).toArray(), new BitSet()))
        .isFalse();
  }
}
