package io.mendcast.app.demo;

import com.google.gson.JsonObject;
import io.mendcast.app.channel.ChannelRoute;
import io.mendcast.app.channel.ScenarioRoute;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.console.Status;
import io.mendcast.app.console.WebConsole;
import io.mendcast.app.http.Route;
import io.mendcast.proto.v1.ChannelState;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Timeline;
import io.mendcast.resilience.Coders;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the streams that are running, shows them in the console, and replaces them when another
 * codec or scheme is picked there. Thread-safe.
 */
final class DemoStage implements AutoCloseable {
  private static final ChannelState NO_CHANGE = ChannelState.getDefaultInstance();

  /** What a sender reads ahead, twice over. */
  private static final int SPARE_PICTURES = 8;

  private final WebConsole console = new WebConsole();
  private final String input;
  private final VideoFormat format;
  private final PictureTee video;
  private final DemoRound.Setup setup;
  private final MeterRegistry registry;
  private DemoRound streams;
  private @Nullable DemoChoice picked;
  private int round;
  private boolean channelChanged;
  private boolean stopped;

  /** Plays the source for {@code duration} or, if that is zero, to its end. */
  DemoStage(
      String input,
      VideoSource source,
      Duration duration,
      DemoChoice first,
      DemoRound.Setup setup,
      MeterRegistry registry)
      throws IOException {
    this.input = input;
    this.setup = setup;
    this.registry = registry;
    format = source.format();
    long frames = duration.isZero() ? Long.MAX_VALUE : Math.max(1, picturesIn(duration));
    BrowserSource own = new BrowserSource(source, System::nanoTime);
    console.acceptPictures(own);
    video =
        new PictureTee(
            own, frames, lag(setup.of(first.codec(), first.scheme()).longestWayToScreen()));
    streams = open(first);
    console.watch(this::status);
  }

  List<Route> routes() {
    return console.routes(
        new ChannelRoute(this::change),
        DemoChoice.route(this::pick),
        new ScenarioRoute(this::follow));
  }

  synchronized DemoRound streams() {
    return streams;
  }

  /** Call it each second while the streams run. */
  void tick() {
    video.allowLag(lag(streams().links().get(0).longestWayToScreen()));
    console.tick();
  }

  /** After a round has ended, opens the one that was picked. Returns false if the demo is over. */
  boolean advance() throws IOException {
    // This waits for a camera's next picture, which the console's requests should not.
    video.dropBranches();
    synchronized (this) {
      if (stopped || picked == null) {
        return false;
      }
      registry.clear();
      try (DemoRound ended = streams) {
        streams = open(picked);
        if (channelChanged) {
          streams.change(ended.change(NO_CHANGE));
        }
      }
      picked = null;
      round++;
      return true;
    }
  }

  synchronized void stop() {
    stopped = true;
    streams.stop();
  }

  @Override
  public synchronized void close() {
    streams.close();
  }

  private DemoRound open(DemoChoice choice) throws IOException {
    return DemoRound.open(video, choice, setup, console.compareWith(video.branch()), registry);
  }

  private void pick(DemoChoice choice) {
    // What no encoder takes is refused here, while the running streams can still go on.
    choice
        .schemes()
        .forEach(
            scheme ->
                Coders.encoder(format, DemoRound.conditions(choice, scheme, setup).coding(), scheme)
                    .close());
    synchronized (this) {
      picked = choice;
      streams.stop();
    }
  }

  private synchronized ChannelState change(ChannelState patch) {
    ChannelState state = streams.change(patch);
    channelChanged |= !patch.equals(NO_CHANGE);
    return state;
  }

  private synchronized void follow(Function<ChannelSettings, Map<Direction, Timeline>> timelines) {
    streams.links().forEach(link -> link.follow(timelines));
  }

  private synchronized JsonObject status() {
    DemoChoice choice = streams.choice();
    JsonObject status =
        Status.ofDemo(
            input
                + ", "
                + Messages.stream(format, setup.of(choice.codec(), choice.scheme()).coding()),
            round,
            choice.names(),
            streams.results());
    status.add("coding", (picked == null ? choice : picked).toJson());
    status.addProperty("frameRate", format.frameRate().perSecond());
    return status;
  }

  private int lag(Duration wayToScreen) {
    return SPARE_PICTURES + (int) picturesIn(wayToScreen);
  }

  private long picturesIn(Duration time) {
    return Math.round(time.toMillis() * format.frameRate().perSecond() / 1000);
  }
}
