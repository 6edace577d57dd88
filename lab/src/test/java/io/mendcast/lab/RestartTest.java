package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import java.time.Duration;
import org.junit.jupiter.api.Test;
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

  @Test
  void ofAReceiverWhoseFirstRequestsGoUnanswered() {
    rig.run(3 * Rig.SECOND);
    rig.link.configure(Direction.BACKWARD, ChannelSettings.CLEAN.withLoss(1, 0));
    rig.startReceiver();
    rig.run(Rig.SECOND);
    rig.link.configure(Direction.BACKWARD, ChannelSettings.CLEAN);
    rig.run(Rig.SECOND);

    assertThat(rig.nowNanos - rig.exactNanos).isLessThan(Rig.SECOND / 5);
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
