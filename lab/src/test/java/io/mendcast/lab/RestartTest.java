package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proxy.ChannelSettings;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartTest {
  private final Rig rig =
      new Rig(
          ChannelSettings.CLEAN.withDelay(Duration.ofMillis(20), Duration.ZERO).withLoss(0.05, 0));

  @ParameterizedTest
  @ValueSource(ints = {100, 700, 1500, 5000})
  void ofTheSender(int downMillis) {
    assertPictureReturns(() -> rig.sender = null, downMillis, rig::startSender);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 700, 1500, 5000})
  void ofTheProxy(int downMillis) {
    assertPictureReturns(() -> rig.link = null, downMillis, rig::startLink);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 700, 1500, 5000})
  void ofTheReceiver(int downMillis) {
    assertPictureReturns(() -> rig.receiver = null, downMillis, rig::startReceiver);
  }

  private void assertPictureReturns(Runnable kill, int downMillis, Runnable start) {
    rig.run(3 * Rig.SECOND);
    kill.run();
    rig.run(downMillis * 1_000_000L);
    start.run();
    rig.run(2 * Rig.SECOND);

    assertThat(rig.nowNanos - rig.exactNanos).isLessThan(Rig.SECOND / 5);
  }
}
