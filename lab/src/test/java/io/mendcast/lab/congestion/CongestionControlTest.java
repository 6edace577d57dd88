package io.mendcast.lab.congestion;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.ReceiverStats;
import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.RateTrace;
import io.mendcast.proxy.Script;
import io.mendcast.proxy.Timeline;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CongestionControlTest {
  private static final SourceSpec SCENE = SourceSpec.of("test-scene:176x144");
  private static final EncoderSettings CODING =
      LiveDefaults.coding(Codec.H264, SchemeSpec.parse("auto"))
          .withBitrate(500_000)
          .withEffort(Preset.FAST, 1);

  private static List<SharedLinkRun.Outcome> alone(
      ChannelSettings channel, Script script, int seconds) throws IOException {
    return new SharedLinkRun(channel, script, seconds).addVideo("video", SCENE, CODING, 0).run();
  }

  private static double kbps(SharedLinkRun.Outcome outcome, int first, int end) {
    return outcome.series().mean(TimeSeries.Second::kbps, first, end);
  }

  @Test
  void followsTheCapacityDownAndUpWithNoGrowthInDelay() throws IOException {
    ChannelSettings channel = CongestionCases.channel(400_000);
    Timeline.Builder timeline = new Timeline.Builder(channel);
    for (double rate : new double[] {400_000, 150_000, 450_000}) {
      timeline.hold(Impairments.newBuilder().setRate(rate).build(), Duration.ofSeconds(5));
    }

    SharedLinkRun.Outcome video =
        alone(
                channel,
                new Script(Map.of(Direction.FORWARD, timeline.build()), Map.of(), Map.of()),
                15)
            .get(0);

    assertThat(kbps(video, 2, 5)).isBetween(320.0, 400.0);
    assertThat(kbps(video, 7, 10)).isBetween(110.0, 151.0);
    assertThat(kbps(video, 12, 15)).isBetween(360.0, 450.0);
    assertThat(video.received().orElseThrow().timeliness().delay().p50()).isLessThan(175);
    assertThat(video.series().mean(TimeSeries.Second::delayMillis, 7, 10)).isLessThan(175);
  }

  @Test
  void skipsFramesInAnOutageAndIsBackWithinHalfASecond() throws IOException {
    String slots =
        IntStream.range(1, 400)
            .map(slot -> 20 * slot)
            .filter(millis -> millis < 3000 || millis > 5000)
            .mapToObj(millis -> millis + "\n")
            .collect(Collectors.joining());
    ChannelSettings channel = CongestionCases.channel(0).withRate(0, Duration.ofSeconds(1));

    SharedLinkRun.Outcome video =
        alone(
                channel,
                new Script(Map.of(), Map.of(Direction.FORWARD, RateTrace.parse(slots)), Map.of()),
                7)
            .get(0);

    ReceiverStats received = video.received().orElseThrow();
    assertThat(received.frames().frozen()).isBetween(45L, 75L);
    assertThat(received.packets().lost()).isLessThan(35);
    assertThat(video.series().seconds().get(6).psnr()).isGreaterThan(35);
  }

  @Test
  void doesNotTakeJitterForAQueue() throws IOException {
    ChannelSettings channel =
        ChannelSettings.CLEAN.withDelay(Duration.ofMillis(50), Duration.ofMillis(40));

    assertThat(kbps(alone(channel, Script.NONE, 8).get(0), 3, 8)).isGreaterThan(440);
  }

  @Test
  void twoStreamsShareALink() throws IOException {
    List<SharedLinkRun.Outcome> both =
        new SharedLinkRun(CongestionCases.channel(600_000), Script.NONE, 20)
            .addVideo("first", SCENE, CODING, 0)
            .addVideo("second", SCENE, CODING, 4)
            .run();

    assertThat(kbps(both.get(1), 10, 20) / kbps(both.get(0), 10, 20)).isBetween(0.77, 1.3);
    assertThat(kbps(both.get(1), 10, 20) + kbps(both.get(0), 10, 20)).isGreaterThan(500);
  }

  @Test
  void isNotStarvedByADownload() throws IOException {
    List<SharedLinkRun.Outcome> both =
        new SharedLinkRun(CongestionCases.channel(1_000_000), Script.NONE, 30)
            .addVideo("video", SCENE, CODING, 2)
            .addDownload()
            .run();

    assertThat(kbps(both.get(0), 8, 30)).isGreaterThan(200);
    assertThat(kbps(both.get(1), 8, 30)).isGreaterThan(400);
  }
}
