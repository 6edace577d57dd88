package io.mendcast.codec.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.codec.h264.Nal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BitsTest {
  @Property(seed = "1")
  void readsWhatWasWritten(
      @ForAll List<@IntRange(min = -500_000_000, max = 500_000_000) Integer> values) {
    BitWriter out = new BitWriter();
    for (int value : values) {
      out.se(value);
      int mark = out.position();
      out.write(32, -1);
      out.rewind(mark);
      out.write(32, value);
      out.ue(Math.abs(value));
    }
    BitReader in = Nal.open(Nal.pack(0, Nal.SEI, out));
    for (int value : values) {
      assertThat(List.of(in.se(), in.read(32), in.ue()))
          .containsExactly(value, value, Math.abs(value));
    }
    assertThat(in.remaining()).isZero();
  }

  @Test
  void aRunOfZerosIsNoCode() {
    assertThatThrownBy(() -> BitReader.of(new byte[3]).ue()).isInstanceOf(SyntaxException.class);
    assertThatThrownBy(() -> new VlcTable("1 01 0000000001").read(BitReader.of(new byte[3])))
        .isInstanceOf(SyntaxException.class);
  }
}
