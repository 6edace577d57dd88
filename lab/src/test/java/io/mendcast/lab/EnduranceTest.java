package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.proxy.ChannelSettings;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class EnduranceTest {
  private static final long MINUTES = Long.getLong("mendcast.minutes", 4);
  private static final long MINUTE = 60 * Rig.SECOND;

  @Test
  void memoryIsFlatUnderLossFlipsAndReordering() {
    Rig rig =
        new Rig(
            ChannelSettings.CLEAN
                .withLoss(0.1, 3)
                .withBitErrors(1e-4, 0)
                .withDelay(Duration.ofMillis(30), Duration.ZERO)
                .withDisorder(0.05, 0.01));
    rig.run(2 * MINUTE);
    long early = liveBytes();

    rig.run((MINUTES - 2) * MINUTE);
    long late = liveBytes();

    System.out.printf(
        "live heap: %d kB after 2 minutes, %d kB after %d%n", early >> 10, late >> 10, MINUTES);
    assertThat(late - early).isLessThan(1 << 20);
    assertThat(rig.nowNanos - rig.exactNanos).isLessThan(3 * Rig.SECOND);
    assertThat(rig.receiver.stats().frames().shown()).isCloseTo(1800 * MINUTES, within(30L));
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
