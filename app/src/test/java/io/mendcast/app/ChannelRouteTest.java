package io.mendcast.app;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static io.mendcast.proxy.Direction.BACKWARD;
import static io.mendcast.proxy.Direction.FORWARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mendcast.app.channel.ChannelRoute;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.GilbertElliott;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Tap;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelRouteTest {
  private static final ChannelSettings BURSTY = CLEAN.withLoss(0.1, 4);

  private final Link link = new Link(BURSTY, 1, Tap.NONE);
  private final ChannelRoute route = new ChannelRoute(patch -> link.change(patch, 0));

  private String put(String body) {
    return route.handle("PUT", body.replace('`', '"')).body();
  }

  @Test
  void putChangesOnlyWhatItNames() {
    assertThat(put("{`backward`: {`delayMs`: 40, `loss`: 0}}")).contains("\"delayMs\": 40");
    assertThat(link.settings(FORWARD, 0)).isEqualTo(BURSTY);
    assertThat(link.settings(BACKWARD, 0))
        .isEqualTo(CLEAN.withLoss(0, 4).withDelay(Duration.ofMillis(40), Duration.ZERO));
  }

  @Test
  void whatGetReturnsCanBePutBack() {
    put("{`forward`: {`gemodel`: {`p`: 0.25}, `rate`: 1e6}}");
    String saved = route.handle("GET", "").body();
    assertThat(link.settings(FORWARD, 0).gemodel()).isEqualTo(new GilbertElliott(0.25, 0.75, 1, 0));
    put("{`forward`: {`loss`: 1}, `backward`: {`loss`: 1}}");
    assertThat(link.settings(FORWARD, 0).gemodel()).isNull();
    assertThat(put(saved)).isEqualTo(saved);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {`forward`: {`los`: 0.1}}                             | los
          {`loss`: 0.1}                                         | loss
          {`forward`: {`loss`: `10%`}}                          | 10%
          {`forward`: {`loss`: 0}, `backward`: {`loss`: 10}}    | backward: loss must be between
          {`forward`: {`loss`: 0.9}}                            | bursts of 4
          {`forward`: {`delayMs`: `NaN`}}                       | delay must be between
          {`forward`: {`jitterMs`: -1}}                         | jitter must be between
          {`forward`: {`rate`: 600}}                            | rate must be
          {`forward`: {`gemodel`: {}}}                          | needs p
          {`forward`: {`gemodel`: {`p`: 0.2}, `loss`: 0.5}}     | not both
          {`forward`: {                                         | line 1
          {`forward`: {`loss`: 0}} {`backward`: {`loss`: 0}}    | line 1
          {`forward`: {`loss`: 0}}, {`backward`: {`loss`: 0}}   | one JSON object
          ''                                                    | a valid body
          """)
  void aBadBodyChangesNothingAndNamesItsFault(String body, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> put(body))
        .withMessageContaining(cause)
        .withMessageNotContaining("Exception");
    assertThat(link.settings(FORWARD, 0)).isEqualTo(BURSTY);
  }

  @Test
  void otherMethodsAreRefused() {
    assertThat(route.handle("POST", "{}").status()).isEqualTo(405);
  }
}
