package io.mendcast.lab;

import io.mendcast.client.ShownFrame;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.virtual.VideoFlow;
import io.mendcast.lab.virtual.VirtualLink;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Tap;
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
    VirtualLink link =
        new VirtualLink(new Link(scenario.channel(), seed, tap).play(scenario.script()));
    VideoFlow.Setup setup =
        new VideoFlow.Setup(
            scenario.input(),
            scenario.coding(),
            scenario.scheme(),
            scenario.knowledge(),
            scenario.latency(),
            scenario.concealment(),
            scenario.mending());
    try (VideoFlow flow = new VideoFlow(link, setup, seed, 0, viewer)) {
      flow.stopWhen(isStopped);
      link.run(List.of(flow), () -> {});
      flow.finish();
      return new RunResult(
          seed, flow.frameRate(), flow.sent(), link.forwardStats(), flow.received());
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
}
