package io.mendcast.resilience.expansion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DifferenceExpansionTest {
  @Property(tries = 200, seed = "1")
  void levelsOfEitherSignAndThePayloadComeBack(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2063) int range) {
    Random random = new Random(seed);
    int[] original = random.ints(256, -range, range + 1).toArray();
    BitSet payload = BitSet.valueOf(random.longs(8).toArray());
    int[] levels = original.clone();
    assertThat(new DifferenceExpansion().embed(levels, payload)).isTrue();
    assertThat(new DifferenceExpansion().extract(levels)).isEqualTo(payload);
    assertThat(levels).isEqualTo(original);
  }

  @Test
  void everyFeatureFitsItsBits() {
    assertThat(Stream.of(Measure.queens(), Measure.means(), Measure.frequencies()))
        .allSatisfy(
            measures ->
                assertThat(measures.stream().mapToInt(Measure::bits).sum()).isBetween(509, 512));
  }
}
