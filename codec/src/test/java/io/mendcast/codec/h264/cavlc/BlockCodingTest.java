package io.mendcast.codec.h264.cavlc;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.model.Levels;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlockCodingTest {
  @Property(seed = "1", tries = 5000)
  void blocksSurviveAndTheirBitsAreCounted(
      @ForAll long seed, @ForAll @IntRange(min = -1, max = 16) int nC) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = nC < 0 ? 4 : 15 + random.nextInt(2);
    int significant =
        (random.nextInt() & (random.nextBoolean() ? random.nextInt() : -1) & (1 << size) - 1)
            << (size & 1);
    short[] levels = new short[16];
    for (int i = 0; i < 16; i++) {
      int magnitude = Math.min(Levels.MAX_LEVEL, 1 + random.nextInt(1 << random.nextInt(13)));
      levels[i] =
          (short) ((significant >> i & 1) * (random.nextBoolean() ? magnitude : -magnitude));
    }
    BitWriter out = new BitWriter();
    BlockWriter.write(out, nC, size, levels, 0, significant);
    assertThat(BlockWriter.bits(nC, size, levels, 0, significant)).isEqualTo(out.position());

    short[] read = new short[16];
    assertThat(new BlockReader().read(BitReader.of(out.toBytes()), nC, size, read, 0))
        .isEqualTo(significant);
    assertThat(read).isEqualTo(levels);
  }
}
