package io.mendcast.link.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  private static final Passphrase SECRET = new Passphrase("correct horse battery");
  private static final byte[] TEXT = {1, 2, 3};

  private final Envelope sender = new Envelope(SECRET, Envelope.Role.SENDER);
  private final Envelope receiver = new Envelope(SECRET, Envelope.Role.RECEIVER);

  @Test
  void anyChangedBitIsRefusedAndSpoilsNothing() {
    byte[] sealed = sender.seal(TEXT);
    for (int bit = 0; bit < 8 * sealed.length; bit++) {
      byte[] changed = sealed.clone();
      changed[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(receiver.open(changed)).isEmpty();
    }
    assertThat(receiver.open(sealed)).contains(TEXT);
  }

  @Test
  void eachDatagramOpensOnceInAnyOrderAndNotAtItsOwnEnd() {
    List<byte[]> sealed = Stream.generate(() -> sender.seal(TEXT)).limit(5000).toList();
    for (int index : new int[] {3, 1, 4099, 4097, 4}) {
      assertThat(receiver.open(sealed.get(index))).contains(TEXT);
      assertThat(receiver.open(sealed.get(index))).isEmpty();
    }
    assertThat(receiver.open(sealed.get(2))).as("behind the window").isEmpty();
    assertThat(new Envelope(SECRET, Envelope.Role.SENDER).open(sealed.get(0))).isEmpty();
    assertThat(sender.open(receiver.seal(TEXT))).contains(TEXT);
  }

  @Test
  void aRestartBringsANewKeyAndTheOldOneStaysSpent() {
    byte[] first = sender.seal(TEXT);
    byte[] second = new Envelope(SECRET, Envelope.Role.SENDER).seal(TEXT);
    assertThat(Arrays.copyOfRange(second, 16, 35)).isNotEqualTo(Arrays.copyOfRange(first, 16, 35));
    assertThat(Stream.of(first, second, first).map(each -> receiver.open(each).isPresent()))
        .containsExactly(true, true, false);
  }

  /**
   * The datagram was made with Node's crypto module, by the layout in docs/reference/encryption.md.
   */
  @Test
  void theFormatIsTheDocumentedOne() {
    assertThat(
            receiver.open(
                HexFormat.of()
                    .parseHex(
                        "d14d0102030405060708090a000000077ab8d1e71b9c9f7cef9479618c08ed33bfad49")))
        .contains(TEXT);
    assertThat(
            new Envelope(new Passphrase("another horse battery"), Envelope.Role.RECEIVER)
                .open(sender.seal(TEXT)))
        .isEmpty();
  }
}
