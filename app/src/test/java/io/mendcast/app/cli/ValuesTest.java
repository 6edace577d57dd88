package io.mendcast.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource({
    "10%, 0.1",
    "10 %, 0.1",
    "0.1, 0.1",
    "'0,1', 0.1",
    ".5%, 0.005",
    "1E-4, 0.0001",
    "0, 0",
    "100%, 1",
    "'0,001', 0.001"
  })
  void readsShares(String text, double share) {
    assertThat(Values.fraction(text)).isEqualTo(share);
  }

  @ParameterizedTest
  @CsvSource({
    "600k, 600000",
    "1.5M, 1500000",
    "'1,5m', 1500000",
    "600 kbit/s, 600000",
    "2Mbps, 2000000",
    "64000, 64000"
  })
  void readsBitrates(String text, long rate) {
    assertThat(Values.bitrate(text)).isEqualTo(rate);
  }

  @ParameterizedTest
  @CsvSource({"40ms, PT0.04S", "1.5s, PT1.5S", "2 min, PT2M", "0, PT0S", "250us, PT0.00025S"})
  void readsDurations(String text, Duration duration) {
    assertThat(Values.duration(text)).isEqualTo(duration);
  }

  @ParameterizedTest
  @CsvSource({
    "30, 30",
    "29.97, 30000/1001",
    "23.976, 24000/1001",
    "12.5, 25/2",
    "50:2, 25",
    "60fps, 60"
  })
  void readsFrameRates(String text, String rate) {
    assertThat(Values.frameRate(text)).hasToString(rate);
  }

  @ParameterizedTest
  @CsvSource({"5004, 127.0.0.1", ":5004, 127.0.0.1", "0.0.0.0:5004, 0.0.0.0", "[::1]:5004, ::1"})
  void readsAddresses(String text, String host) {
    assertThat(Values.address(text)).isEqualTo(new InetSocketAddress(host, 5004));
  }

  @ParameterizedTest
  @CsvSource({
    "share, 5, write 5%",
    "share, 1, write 1%",
    "share, 101%, 0% to 100%",
    "share, -1%, 0% to 100%",
    "share, NaN, 10%",
    "rate, 600, write 600k",
    "rate, '1,500k', 1500k or 1.500k",
    "rate, 5x, 600k",
    "rate, 0, 600k",
    "time, 40, 40ms or 40s",
    "time, 1e99s, 40ms",
    "fps, 0, 30",
    "fps, 1/0, 30",
    "address, 70000, 65535",
    "address, localhost, [HOST:]PORT",
    "address, ::1:5004, [::1]:5004"
  })
  void saysWhatToWriteInstead(String kind, String text, String advice) {
    Map<String, Function<String, ?>> parsers =
        Map.of(
            "share",
            Values::fraction,
            "rate",
            Values::bitrate,
            "time",
            Values::duration,
            "fps",
            Values::frameRate,
            "address",
            Values::address);
    assertThatThrownBy(() -> parsers.get(kind).apply(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(advice);
  }
}
