package io.mendcast.proto.rtsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsTest {
  /** The example of RFC 7616, 3.9.1. */
  @ParameterizedTest
  @CsvSource({
    "MD5, 8ca523f5e9506fed4657c9700eebdbec",
    "SHA-256, 753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
  })
  void answersAsTheRfcDoes(String algorithm, String response) {
    Challenge challenge =
        Challenge.parse(
                "Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\", algorithm="
                    + algorithm
                    + ", nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", opaque=\"o\"")
            .get(0);
    assertThat(
            new Credentials("Mufasa", "Circle of Life")
                .answer(
                    challenge,
                    "GET",
                    "/dir/index.html",
                    1,
                    "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ"))
        .contains(
            "response=\"" + response + "\"",
            "opaque=\"o\"",
            "qop=auth,",
            "nc=00000001",
            "algorithm=" + algorithm);
  }

  @Test
  void theStrongestKnownOfferComesFirstAndBasicOnlyAlone() {
    assertThat(
            Challenge.usable(
                List.of(
                    "Basic realm=\"a, b\", Digest nonce=1",
                    "Digest nonce=\"2\", algorithm=SHA-256",
                    "Digest nonce=3, algorithm=SHA3")))
        .map(offer -> offer.field("nonce"))
        .containsExactly("2", "1");
    assertThat(Challenge.usable(List.of("Negotiate", "Basic realm=\"a\"")))
        .map(Challenge::scheme)
        .containsExactly("basic");
  }
}
