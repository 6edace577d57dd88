package io.mendcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Preset;
import io.mendcast.video.FrameRate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** In virtual time, at 25 frames a second, from a source that never has a second frame ready. */
class OverloadControllerTest {
  private static final long MS = 1_000_000;
  private static final long PERIOD = 40 * MS;

  private final OverloadController workload =
      new OverloadController(Preset.BEST, new FrameRate(25, 1));
  private long nowNanos;
  private long frame;
  private int drops;
  private int changes;
  private long latestStartNanos;

  @Test
  void keepsTheChosenPresetWhileItFits() {
    run(60, 10, 20, 35);
    assertThat(workload.stats()).isEqualTo(EffortStats.FULL);
    assertThat(drops).isZero();
  }

  @Test
  void aColdStartReachesTheChosenPresetInAboutASecond() {
    workload.startLow();
    assertThat(workload.preset()).isEqualTo(Preset.FAST);
    run(60, 5, 8, 25);
    assertThat(workload.preset()).isEqualTo(Preset.BEST);
    assertThat(workload.stats().reducedFrames()).isBetween(20L, 30L);
  }

  @Test
  void isBusyAtTheStartAndUnderLoad() {
    assertThat(workload.isBusy()).isTrue();
    run(10, 2, 3, 5);
    assertThat(workload.isBusy()).isFalse();
    run(10, 30, 32, 35);
    assertThat(workload.isBusy()).isTrue();
  }

  @Test
  void lowersTheEffortBeforeItDropsAFrame() {
    run(60, 30, 45, 60);
    assertThat(workload.preset()).isEqualTo(Preset.FAST);
    assertThat(workload.stats().reducedFrames()).isBetween(1490L, 1499L);
    assertThat(changes).isEqualTo(2);
    assertThat(drops).isZero();
  }

  @Test
  void dropsJustEnoughWhenTheCheapestPresetIsTooSlow() {
    run(60, 400, 500, 600);
    assertThat(drops).isBetween(1345, 1355);
    assertThat(latestStartNanos).isLessThanOrEqualTo(OverloadController.LATEST_FRAME_NANOS);
  }

  @Test
  void goesBackUpWhenThereIsRoom() {
    run(5, 60, 80, 100);
    run(1, 5, 10, 20);
    assertThat(workload.preset()).isEqualTo(Preset.FAST);
    run(4, 5, 10, 20);
    assertThat(workload.preset()).isEqualTo(Preset.BEST);
  }

  @Test
  void comesBackAtOnceAfterAChangeOfScene() {
    for (int scene = 0; scene < 10; scene++) {
      run(4, 5, 10, 20);
      IntStream.of(70, 55).forEach(millis -> workload.coded(millis * MS));
      assertThat(workload.preset()).isEqualTo(Preset.BALANCED);
    }
    assertThat(workload.stats().reducedFrames()).isLessThan(9 * 15);
  }

  @Test
  void aColdStartIsAtHalfTheSizeWhereThatIsAllowed() {
    workload.allowHalving(true);
    workload.startLow();
    assertThat(workload.isHalved()).isTrue();
    run(2, 10, 15, 40);
    assertThat(workload.isHalved()).isFalse();
  }

  @Test
  void triesAPresetThatFailsMoreAndMoreSeldom() {
    run(4, 10, 20, 50);
    run(132, 5, 10, 50);
    assertThat(changes).as("one step down, and trials after 2, 4 … 64 s").isEqualTo(13);
    assertThat(drops).isZero();
  }

  @Test
  void halvesTheSizeBeforeItDropsAndComesBack() {
    workload.allowHalving(true);
    run(5, 50, 70, 200);
    assertThat(workload.isHalved()).isTrue();
    assertThat(drops).isLessThan(10);

    run(9, 8, 12, 60);
    assertThat(workload.isHalved()).isFalse();
  }

  @Test
  void aReceiverThatIsBehindGetsHalfTheSizeOrElseHalfTheFrames() {
    run(5, 5, 10, 20);
    workload.onReceiverBacklog(500 * MS);
    run(4, 5, 10, 20);
    assertThat(drops).isEqualTo(25);

    workload.allowHalving(true);
    workload.onReceiverBacklog(200 * MS);
    assertThat(workload.isHalved()).isTrue();
  }

  @Test
  void keepsWhatASlowSourceBringsLateUnlessMoreIsWaiting() {
    workload.coded(10 * MS);
    assertThat(workload.shouldDrop(900 * MS, false)).isFalse();
    assertThat(workload.shouldDrop(900 * MS, true)).isTrue();
  }

  private void run(int seconds, int... millisByPreset) {
    for (long end = frame + 25L * seconds; frame < end; frame++) {
      nowNanos = Math.max(nowNanos, frame * PERIOD);
      long overdueNanos = nowNanos - frame * PERIOD;
      if (workload.shouldDrop(overdueNanos, false)) {
        workload.dropped();
        drops++;
      } else {
        Preset preset = workload.preset();
        long codingNanos = millisByPreset[preset.ordinal()] * MS / (workload.isHalved() ? 4 : 1);
        latestStartNanos = Math.max(latestStartNanos, overdueNanos);
        nowNanos += codingNanos;
        workload.coded(codingNanos);
        changes += workload.preset() == preset ? 0 : 1;
      }
    }
  }
}
