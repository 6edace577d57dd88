package io.mendcast.proxy;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mendcast.proxy.impairment.DelayLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {
  private static final long MILLI = 1_000_000;

  private record Arrival(int index, long nanos, byte[] bytes) {}

  private static Channel channel(ChannelSettings settings) {
    return new Channel(settings, 7, Direction.FORWARD);
  }

  /** Offers zero-filled datagrams a millisecond apart, and runs until the channel is empty. */
  private static List<Arrival> run(Channel channel, int count, int bytes) {
    List<Arrival> arrivals = new ArrayList<>();
    long[] now = {0};
    for (int next = 0; next < count || channel.nextDeadlineNanos() != Long.MAX_VALUE; ) {
      long offerAt = next < count ? next * MILLI : Long.MAX_VALUE;
      now[0] = Math.max(now[0], Math.min(offerAt, channel.nextDeadlineNanos()));
      if (now[0] == offerAt) {
        int index = next++;
        channel.offer(
            new byte[bytes], now[0], got -> arrivals.add(new Arrival(index, now[0], got)));
      }
      channel.advance(now[0]);
    }
    return arrivals;
  }

  private static List<Integer> order(Channel channel, int count) {
    return run(channel, count, 20).stream().map(Arrival::index).toList();
  }

  @Test
  void cleanChannelChangesNothing() {
    assertThat(run(channel(CLEAN), 100, 50))
        .hasSize(100)
        .allSatisfy(
            arrival -> {
              assertThat(arrival.nanos()).isEqualTo(arrival.index() * MILLI);
              assertThat(arrival.bytes()).isEqualTo(new byte[50]);
            });
  }

  @ParameterizedTest
  @CsvSource({"0.1,0,1.111", "0.1,4,4", "0.03,1,1", "0.5,1,1", "0.8,10,10"})
  void lossAndBurstAreTheTrueMeans(double loss, double burst, double expectedBurst) {
    int count = 200_000;
    Channel channel = channel(CLEAN.withLoss(loss, burst));
    List<Integer> arrived = order(channel, count);
    long bursts =
        IntStream.range(1, arrived.size())
            .filter(i -> arrived.get(i) - arrived.get(i - 1) > 1)
            .count();
    double lost = count - arrived.size();
    assertThat(lost / count).isCloseTo(loss, withinPercentage(5));
    assertThat(lost / bursts).isCloseTo(expectedBurst, withinPercentage(5));
    assertThat(channel.stats().lost()).isEqualTo((long) lost);
  }

  @Test
  void impossibleBurstSaysWhatWouldWork() {
    assertThatThrownBy(() -> CLEAN.withLoss(0.8, 2))
        .hasMessage(
            "80% loss cannot come in bursts of 2: the mean burst must be at least 4 packets");
    assertThat(CLEAN.withLoss(0.8, 4).describe()).isEqualTo("80% loss in bursts of 4");
    assertThatThrownBy(() -> CLEAN.withLoss(0.1, 0.5)).hasMessageContaining("at least 1 packet");
    assertThatThrownBy(() -> CLEAN.withLoss(Double.NaN, 0)).hasMessageContaining("loss must be");
  }

  @ParameterizedTest
  @CsvSource({"0.001,0", "0.001,12", "1,99"})
  void bitsFlipAtTheRateAndOnlyAfterTheSparedBytes(double ber, int spared) {
    Channel channel = channel(CLEAN.withBitErrors(ber, spared));
    BitSet everFlipped = new BitSet();
    long flipped = 0;
    for (Arrival arrival : run(channel, 30_000, 100)) {
      BitSet bits = BitSet.valueOf(arrival.bytes());
      everFlipped.or(bits);
      flipped += bits.cardinality();
    }
    assertThat(flipped / (30_000 * 8.0 * (100 - spared))).isCloseTo(ber, withinPercentage(3));
    assertThat(everFlipped.nextSetBit(0)).isEqualTo(spared * 8);
    assertThat(everFlipped.cardinality()).isEqualTo((100 - spared) * 8);
    assertThat(channel.stats().flippedBits()).isEqualTo(flipped);
  }

  @Test
  void jitterStaysInItsBoundsAndKeepsOrder() {
    List<Arrival> arrivals = run(channel(CLEAN.withDelay(ofMillis(40), ofMillis(5))), 5000, 1);
    var delays =
        arrivals.stream().mapToLong(a -> a.nanos() - a.index() * MILLI).summaryStatistics();
    assertThat(delays.getMin()).isBetween(35 * MILLI, 38 * MILLI);
    assertThat(delays.getMax()).isBetween(44 * MILLI, 45 * MILLI);
    assertThat(arrivals.stream().map(Arrival::index).toList()).hasSize(5000).isSorted();
  }

  @Test
  void theStatedShareIsOvertaken() {
    Channel channel = channel(CLEAN.withDisorder(0.2, 0).withDelay(ofMillis(30), Duration.ZERO));
    List<Integer> order = order(channel, 20_000);
    int highest = -1;
    int overtaken = 0;
    for (int index : order) {
      overtaken += index < highest ? 1 : 0;
      highest = Math.max(highest, index);
    }
    assertThat(new HashSet<>(order)).hasSize(20_000);
    assertThat(overtaken / 20_000.0).isCloseTo(0.2, within(0.01));
    assertThat(channel.stats().reordered()).isEqualTo(overtaken);
  }

  @Test
  void heldDatagramArrivesEvenIfNoneFollows() {
    assertThat(run(channel(CLEAN.withDisorder(1, 0)), 1, 1))
        .extracting(Arrival::nanos)
        .containsExactly(DelayLine.LONGEST_HOLD_NANOS);
  }

  @Test
  void theStatedShareIsDuplicated() {
    assertThat(order(channel(CLEAN.withDisorder(0, 0.1)), 20_000).size())
        .isCloseTo(22_000, within(150));
  }

  @Test
  void rateCapQueuesThenOverflows() {
    Channel channel = channel(CLEAN.withRate(1_000_000, ofMillis(50)));
    List<Arrival> arrivals = run(channel, 2000, 472);
    double seconds = arrivals.get(arrivals.size() - 1).nanos() / 1e9;
    assertThat(arrivals.size() * 500 * 8 / seconds).isCloseTo(1e6, within(1.0));
    assertThat(arrivals).allMatch(a -> a.nanos() - a.index() * MILLI <= 54 * MILLI);
    assertThat(channel.stats().overflowed()).isEqualTo(2000 - arrivals.size());
    assertThat(channel.stats().lost()).isZero();
  }

  @Test
  void bytesInFlightAreBounded() {
    Channel channel = channel(CLEAN.withDelay(Duration.ofMinutes(1), Duration.ZERO));
    int arrived = run(channel, 1000, 60_000).size();
    assertThat(arrived).isCloseTo(Channel.MOST_BYTES_IN_FLIGHT / 60_000, within(2));
    assertThat(channel.stats().shed()).isEqualTo(1000 - arrived);
    assertThat(channel.stats().overflowed()).isZero();
  }

  @Test
  void seedAndDirectionAloneDecideTheLossPattern() {
    ChannelSettings lossy = CLEAN.withLoss(0.2, 3);
    List<Integer> pattern = order(channel(lossy), 500);
    ChannelSettings worse =
        lossy.withBitErrors(0.01, 0).withDisorder(0.1, 0.1).withDelay(ofMillis(9), ofMillis(3));
    assertThat(order(channel(worse), 500).stream().distinct().sorted()).isEqualTo(pattern);
    assertThat(order(new Channel(lossy, 8, Direction.FORWARD), 500)).isNotEqualTo(pattern);
    assertThat(order(new Channel(lossy, 7, Direction.BACKWARD), 500)).isNotEqualTo(pattern);
  }

  @Test
  void settingsChangeWhileRunning() {
    Channel channel = channel(CLEAN.withLoss(0.99, 1000));
    assertThat(order(channel, 10)).isEmpty();
    channel.configure(CLEAN);
    assertThat(order(channel, 10)).hasSize(10);
  }
}
