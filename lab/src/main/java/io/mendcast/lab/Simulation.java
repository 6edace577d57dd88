package io.mendcast.lab;

import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.lab.report.Jobs;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs the live programs' sender, channel and receiver in virtual time, in which coding takes no
 * time. A scenario and a seed always give the same result.
 */
public final class Simulation {
  public static final Consumer<ShownFrame> NO_VIEWER = frame -> {};

  private Simulation() {}

  /** Runs on the calling thread; {@code viewer} takes each frame period, in order. */
  public static RunResult run(Scenario scenario, long seed, Consumer<ShownFrame> viewer)
      throws IOException {
    return run(scenario, seed, viewer, Tap.NONE, () -> false);
  }

  private static RunResult run(
      Scenario scenario, long seed, Consumer<ShownFrame> viewer, Tap tap, BooleanSupplier isStopped)
      throws IOException {
    try (VideoSource source = open(scenario);
        VideoEncoder encoder =
            Coders.encoder(source.format(), scenario.coding(), scenario.scheme());
        Scorer scorer = new Scorer(() -> open(scenario))) {
      return new VirtualLink(scenario, seed, source, encoder, scorer, viewer, tap).run(isStopped);
    }
  }

  /**
   * Runs consecutive seeds on all cores, and returns the results in their order. Once it {@code
   * isStopped}, the first run ends where it is, and unfinished others are left out.
   */
  public static List<RunResult> runSeeds(
      Scenario scenario,
      long firstSeed,
      int runs,
      Consumer<ShownFrame> firstRunViewer,
      Tap firstRunTap,
      BooleanSupplier isStopped)
      throws IOException {
    List<Optional<RunResult>> results =
        Jobs.map(
            IntStream.range(0, runs).boxed().toList(),
            index ->
                index == 0
                    ? Optional.of(run(scenario, firstSeed, firstRunViewer, firstRunTap, isStopped))
                    : runWhole(scenario, firstSeed + index, isStopped));
    return results.stream().flatMap(Optional::stream).toList();
  }

  private static Optional<RunResult> runWhole(
      Scenario scenario, long seed, BooleanSupplier isStopped) throws IOException {
    return isStopped.getAsBoolean()
        ? Optional.empty()
        : Optional.of(run(scenario, seed, NO_VIEWER, Tap.NONE, isStopped))
            .filter(result -> !isStopped.getAsBoolean());
  }

  /** Notices about the input are for whoever chose it, and not for every run to repeat. */
  private static VideoSource open(Scenario scenario) throws IOException {
    return Sources.open(scenario.input(), notice -> {});
  }
}
