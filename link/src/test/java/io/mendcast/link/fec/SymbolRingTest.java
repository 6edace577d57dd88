package io.mendcast.link.fec;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.link.math.Gf256;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymbolRingTest {
  @ParameterizedTest
  @ValueSource(ints = {6, 17, 64})
  void combinesAsTheTablesDo(int symbolBytes) {
    SplittableRandom random = new SplittableRandom(symbolBytes);
    SymbolRing ring = new SymbolRing(symbolBytes, 256);
    byte[] expected = new byte[symbolBytes];
    for (long symbol = 200; symbol < 400; symbol++) {
      byte[] value = new byte[symbolBytes];
      random.nextBytes(value);
      ring.set(symbol, value, 0);
      Gf256.addMultiple(expected, value, symbolBytes, EncodingWindow.coefficient(7, symbol));
    }

    assertThat(ring.combine(new EncodingWindow(200, 400), 7)).isEqualTo(expected);
  }
}
