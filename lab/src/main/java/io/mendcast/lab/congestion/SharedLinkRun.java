package io.mendcast.lab.congestion;

import io.mendcast.client.ReceiverStats;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.lab.virtual.BulkFlow;
import io.mendcast.lab.virtual.Flow;
import io.mendcast.lab.virtual.VideoFlow;
import io.mendcast.lab.virtual.VirtualLink;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Script;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Streams of {@code auto}, and perhaps a download, on one link in virtual time. */
public final class SharedLinkRun {
  public static final long CEILING = 1_500_000;
  private static final long SECOND_NANOS = 1_000_000_000;

  /** A stream's seconds, and its receiver's totals. */
  public record Outcome(TimeSeries series, Optional<ReceiverStats> received) {}

  private final VirtualLink link;
  private final int seconds;
  private final List<Watched> videos = new ArrayList<>();
  private final List<TimeSeries.Second> download = new ArrayList<>();
  private @Nullable BulkFlow bulk;
  private long downloadedBytes;

  public SharedLinkRun(ChannelSettings channel, Script script, int seconds) {
    link = new VirtualLink(new Link(channel, 1, Tap.NONE).play(script));
    this.seconds = seconds;
  }

  /** Adds a stream that loops {@code input} from a second on. */
  public SharedLinkRun addVideo(
      String name, SourceSpec input, EncoderSettings coding, int startSecond) throws IOException {
    videos.add(new Watched(name, input, coding, startSecond));
    return this;
  }

  public SharedLinkRun addDownload() {
    bulk = new BulkFlow(link, seconds * SECOND_NANOS);
    return this;
  }

  /** The streams in their order, and then the download. */
  public List<Outcome> run() throws IOException {
    List<Flow> flows = new ArrayList<>();
    videos.forEach(video -> flows.add(video.flow));
    Optional.ofNullable(bulk).ifPresent(flows::add);
    try {
      link.run(flows, this::sample);
    } finally {
      for (Watched video : videos) {
        video.flow.close();
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    videos.forEach(
        video ->
            outcomes.add(
                new Outcome(
                    new TimeSeries(video.name, video.samples),
                    Optional.of(video.flow.received()))));
    if (bulk != null) {
      outcomes.add(new Outcome(new TimeSeries("download", download), Optional.empty()));
    }
    return outcomes;
  }

  private void sample() {
    videos.forEach(Watched::sample);
    if (bulk != null && download.size() < seconds) {
      download.add(
          new TimeSeries.Second(
              (bulk.deliveredBytes() - downloadedBytes) * 8e-3, Double.NaN, Double.NaN));
      downloadedBytes = bulk.deliveredBytes();
    }
  }

  private final class Watched {
    final String name;
    final VideoFlow flow;
    final List<TimeSeries.Second> samples = new ArrayList<>();
    private ReceiverStats before = ReceiverStats.NONE;
    private DoubleSummaryStatistics delays = new DoubleSummaryStatistics();

    Watched(String name, SourceSpec input, EncoderSettings coding, int startSecond)
        throws IOException {
      this.name = name;
      VideoFlow.Setup setup =
          new VideoFlow.Setup(
              input.withLoop(true).withFrameLimit(0),
              coding,
              SchemeSpec.parse(LiveDefaults.SCHEME),
              LinkKnowledge.FEEDBACK,
              Duration.ofMillis(100),
              Concealment.MOTION,
              true);
      // Cameras do not keep step, so neither do these.
      long startNanos = startSecond * SECOND_NANOS + videos.size() * 7_000_000L;
      flow =
          new VideoFlow(
              link,
              setup,
              videos.size() + 1L,
              startNanos,
              frame -> {
                if (!frame.frozen()) {
                  delays.accept(frame.timing().delayNanos() / 1e6);
                }
              });
      flow.stopWhen(() -> link.nowNanos() >= seconds * SECOND_NANOS);
    }

    void sample() {
      ReceiverStats now = flow.received();
      if (samples.size() < seconds) {
        samples.add(
            new TimeSeries.Second(
                (now.wireBytes() - before.wireBytes()) * 8e-3,
                delays.getCount() == 0 ? Double.NaN : delays.getAverage(),
                now.timeliness().score().since(before.timeliness().score()).psnrY()));
      }
      before = now;
      delays = new DoubleSummaryStatistics();
    }
  }
}
