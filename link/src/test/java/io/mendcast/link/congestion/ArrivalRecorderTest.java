package io.mendcast.link.congestion;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtcp.RtcpPacket;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArrivalRecorderTest {
  private static final long MS = 1_000_000;

  @Test
  void reportsGapsAndTimesAcrossTheWrap() {
    ArrivalRecorder recorder = new ArrivalRecorder();
    recorder.onPacket(9, 0xFFFE, 0);
    recorder.onPacket(9, 0, 62 * MS);

    assertThat(recorder.report(1, 125 * MS).streams())
        .containsExactly(
            new RtcpPacket.Arrivals(9, 0xFFFE, List.of(128, RtcpPacket.Arrivals.NOT_RECEIVED, 65)));
  }

  @Test
  void goesOnThroughAnOutageButNotForEver() {
    ArrivalRecorder recorder = new ArrivalRecorder();
    recorder.onPacket(9, 1, 0);

    recorder.report(1, 5000 * MS);
    assertThat(recorder.dueNanos()).isEqualTo(5020 * MS);
    recorder.report(1, 11_000 * MS);
    assertThat(recorder.dueNanos()).isEqualTo(Long.MAX_VALUE);
  }
}
