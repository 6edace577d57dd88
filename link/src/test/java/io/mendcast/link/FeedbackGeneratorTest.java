package io.mendcast.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.link.ecc.EccDecoder;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.StreamInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedbackGeneratorTest {
  @ParameterizedTest
  @CsvSource({"0, 5", "1, 100000005"})
  void reportsAtOnceOnlyToASenderThatHasSentNoFrame(int frames, long dueNanos) {
    StreamInfo info = StreamInfo.newBuilder().setFrames(frames).setTakesReports(true).build();
    FeedbackGenerator feedback =
        new FeedbackGenerator(
            2,
            LinkReport::getDefaultInstance,
            info,
            false,
            100_000_000,
            payload -> false,
            new EccDecoder(),
            0);
    feedback.onDatagram(100, 5);
    assertThat(feedback.deadlineNanos()).isEqualTo(dueNanos);
  }
}
