package io.mendcast.app.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.ReceiverStats;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Profile;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class JitWarmUpTest {
  private static final long MS = 1_000_000;

  @Test
  void goesOnWhileRoundsGetFaster() {
    assertThat(rounds(round -> 100, round -> 0)).isEqualTo(6);
    assertThat(rounds(round -> Math.max(100, 6400 >> round), round -> 0)).isEqualTo(12);
  }

  @Test
  void goesOnWhileTheCompilerIsBusy() {
    assertThat(rounds(round -> 100, round -> round < 20 ? 130 : 0)).isEqualTo(25);
  }

  @Test
  void theRehearsalDecodesMendsAndConceals() {
    WarmUpStream rehearsal = WarmUpStream.ofUsualStream(Profile.HIGH, () -> false);
    rehearsal.send();
    ReceiverStats stats = rehearsal.receive(Concealment.MOTION, true);
    assertThat(stats.frames().shown()).isEqualTo(WarmUpStream.PICTURES);
    assertThat(stats.macroblocks(Outcome.INTACT)).isPositive();
    assertThat(stats.macroblocks(Outcome.CONCEALED)).isPositive();
    assertThat(stats.repairs().rebuilt()).isPositive();
  }

  @Test
  void aRehearsalThatIsOverDoesNoWork() {
    WarmUpStream rehearsal = WarmUpStream.ofUsualStream(Profile.HIGH, () -> true);
    rehearsal.send();
    assertThat(rehearsal.receive(Concealment.MOTION, true).frames().shown()).isZero();
  }

  private static int rounds(IntToLongFunction millis, IntToLongFunction compilerMillis) {
    JitWarmUp.Plateau plateau = new JitWarmUp.Plateau();
    int round = 0;
    while (!plateau.isReachedAfter(
        millis.applyAsLong(round) * MS, compilerMillis.applyAsLong(round) * MS)) {
      round++;
    }
    return round + 1;
  }
}
