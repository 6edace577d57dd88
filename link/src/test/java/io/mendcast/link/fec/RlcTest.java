package io.mendcast.link.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RlcTest {
  private static final int SYMBOL_BYTES = 10;

  @Property(tries = 30, seed = "1")
  void whatIsLostComesBackOnceEnoughRepairHasArrived(@ForAll long seed) {
    Random random = new Random(seed);
    RlcEncoder encoder = new RlcEncoder(SYMBOL_BYTES);
    RlcDecoder decoder = new RlcDecoder(SYMBOL_BYTES);
    Map<Long, byte[]> sent = new HashMap<>();
    for (int packet = 0; packet < 60; packet++) {
      byte[] data = new byte[packet < 45 ? 1 + random.nextInt(95) : 0];
      random.nextBytes(data);
      long first = encoder.end();
      encoder.add(data);
      sent.putIfAbsent(first, data);
      EncodingWindow window = new EncodingWindow(Math.max(0, encoder.end() - 300), encoder.end());
      byte[] repair = encoder.repair(window, 3 * packet, 3);
      if (random.nextInt(5) > 0) {
        decoder.addRepair(window, 3 * packet, repair);
      }
      // After the repair, as a packet that comes late does.
      if (random.nextInt(5) > 0) {
        decoder.addSource(first, data);
      }
    }
    sent.forEach(
        (first, data) ->
            assertThat(decoder.read(first, data.length).orElseThrow()).isEqualTo(data));
  }

  @Test
  void tooLittleRepairGivesNothingWrong() {
    RlcEncoder encoder = new RlcEncoder(SYMBOL_BYTES);
    encoder.add("two symbols of data".getBytes(StandardCharsets.US_ASCII));
    RlcDecoder decoder = new RlcDecoder(SYMBOL_BYTES);
    decoder.addRepair(new EncodingWindow(0, 2), 0, encoder.repair(new EncodingWindow(0, 2), 0, 1));
    assertThat(decoder.read(0, 1)).isEmpty();
    assertThat(decoder.read(1, 1)).isEmpty();
  }

  @Test
  void numbersUnwrapToTheNearest() {
    assertThat(EncodingWindow.unwrap(2, 12, 4090)).isEqualTo(4098);
    assertThat(EncodingWindow.unwrap(4090, 12, 4098)).isEqualTo(4090);
  }
}
