package io.mendcast.lab;

import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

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
    try (VideoSource source = open(scenario);
        VideoEncoder encoder =
            Coders.encoder(source.format(), scenario.coding(), scenario.scheme());
        Scorer scorer = new Scorer(() -> open(scenario))) {
      return new VirtualLink(scenario, seed, source, encoder, scorer, viewer).run();
    }
  }

  /** Runs consecutive seeds on all cores, and returns the results in their order. */
  public static List<RunResult> runSeeds(
      Scenario scenario, long firstSeed, int runs, Consumer<ShownFrame> firstRunViewer) {
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<CompletableFuture<RunResult>> started = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        started.add(start(scenario, firstSeed + run, run == 0 ? firstRunViewer : NO_VIEWER, cores));
      }
      return started.stream().map(CompletableFuture::join).toList();
    } finally {
      cores.shutdownNow();
    }
  }

  private static CompletableFuture<RunResult> start(
      Scenario scenario, long seed, Consumer<ShownFrame> viewer, ExecutorService cores) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return run(scenario, seed, viewer);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        cores);
  }

  /** Notices about the input are for whoever chose it, and not for every run to repeat. */
  private static VideoSource open(Scenario scenario) throws IOException {
    return Sources.open(scenario.input(), notice -> {});
  }
}
