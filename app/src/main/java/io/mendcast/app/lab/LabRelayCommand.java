package io.mendcast.app.lab;

import io.mendcast.app.cli.Converters;
import io.mendcast.lab.relay.RelayExperiment;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "relay",
    description = "Send none, auto and echo through ffmpeg -c copy, and then over a lossy link.",
    footer = "%nExample:%n  mendcast lab relay --clips clips --clip foreman_cif")
final class LabRelayCommand implements Callable<Integer> {
  private static final int MOST_RUNS = 1000;

  @Mixin private LabOptions lab;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each figure (default: ${DEFAULT-VALUE}).")
  private int runs = 8;

  @Option(
      names = "--bitrate",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description = "The sender's wire rate (default: 600k).")
  private long bitrate = 600_000;

  @Override
  public Integer call() throws IOException {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("--runs must be 1 to " + MOST_RUNS);
    }
    Clips clips = lab.clips();
    List<String> names = lab.chosen(clips, List.of("foreman_cif"));
    ReportFolder results = lab.openResults();
    RelayExperiment experiment = new RelayExperiment();
    for (String name : names) {
      try (Progress progress = lab.progress(name, RelayExperiment.SCHEMES.size())) {
        experiment.measure(name, clips.input(name), bitrate, runs, progress);
      }
    }
    return lab.finish(experiment.toText(), experiment.writeTo(results));
  }
}
