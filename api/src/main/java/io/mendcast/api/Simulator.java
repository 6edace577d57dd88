package io.mendcast.api;

import io.mendcast.client.Report;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Profile;
import io.mendcast.lab.RunResult;
import io.mendcast.lab.Scenario;
import io.mendcast.lab.Simulation;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Tap;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Runs a sender, a channel and a receiver in virtual time. The same settings always give the same
 * figures.
 */
public final class Simulator {
  private static final long TEST_SCENE_FRAMES = 300;

  private SourceSpec input;
  private Coding coding = Coding.defaults();
  private ChannelSettings channel = ChannelSettings.CLEAN;
  private Duration latency = Duration.ofMillis(100);
  private long firstSeed = 1;
  private int runs = 1;
  private Consumer<ShownFrame> viewer = Simulation.NO_VIEWER;

  private Simulator(SourceSpec input) {
    this.input = input;
  }

  /** {@code input} is a file or {@code test-scene}, of which ten seconds are taken. */
  public static Simulator of(String input) {
    SourceSpec spec = SourceSpec.of(input);
    return new Simulator(spec.isTestScene() ? spec.withFrameLimit(TEST_SCENE_FRAMES) : spec);
  }

  /** Takes no more than so many pictures. */
  public Simulator frames(long count) {
    if (count < 1) {
      throw new IllegalArgumentException("a simulation needs 1 frame or more");
    }
    input = input.withFrameLimit(count);
    return this;
  }

  public Simulator coding(Coding chosen) {
    coding = chosen;
    return this;
  }

  /** In both directions. It is clean unless given. */
  public Simulator channel(ChannelSettings settings) {
    channel = settings;
    return this;
  }

  /** The playout buffer, which is 100 ms unless given. */
  public Simulator latency(Duration playoutBuffer) {
    latency = playoutBuffer;
    return this;
  }

  /** Takes the mean over so many consecutive seeds. */
  public Simulator seeds(long first, int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a simulation needs 1 seed or more");
    }
    firstSeed = first;
    runs = count;
    return this;
  }

  /** Gets each frame period of the first seed. */
  public Simulator onFrame(Consumer<ShownFrame> each) {
    viewer = each;
    return this;
  }

  /** Returns the figures, by the keys of {@code --report}. */
  public Report run() throws IOException {
    VideoFormat format;
    try (VideoSource source = Sources.open(input)) {
      format = source.format();
    }
    Scenario scenario =
        new Scenario(
            input,
            coding.live(format, Profile.HIGH),
            coding.liveScheme(),
            channel,
            latency,
            Concealment.MOTION,
            coding.knowledge(),
            true);
    return RunResult.meanReport(
        Simulation.runSeeds(scenario, firstSeed, runs, viewer, Tap.NONE, () -> false));
  }
}
