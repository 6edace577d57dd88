package io.mendcast.app.lab;

import io.mendcast.app.options.ProfileChoice;
import io.mendcast.codec.Preset;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import io.mendcast.lab.speed.ProcessTrials;
import io.mendcast.lab.speed.SpeedExperiment;
import io.mendcast.lab.speed.SpeedPlan;
import io.mendcast.lab.speed.SpeedReport;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "speed",
    description = "Compare compression and speed with x264 and ffmpeg, one thread each.",
    footer = "%nExample:%n  mendcast lab speed --clips clips --clip foreman_cif --preset balanced")
final class LabSpeedCommand implements Callable<Integer> {

  @Mixin private LabOptions lab;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "fast,balanced,best",
      description = "Our presets to measure (default: ${DEFAULT-VALUE}).")
  private List<Preset> presets;

  @Option(
      names = "--profile",
      paramLabel = "baseline|high",
      description = "The H.264 profile of both encoders (default: high).")
  private ProfileChoice profile = ProfileChoice.HIGH;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Time each coder N times and take the best (default: ${DEFAULT-VALUE}).")
  private int repeats = 3;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      defaultValue = "2s",
      description =
          "Run each of our coders this long before timing it (default: ${DEFAULT-VALUE}).")
  private Duration warmUp;

  @Option(
      names = "--live",
      paramLabel = "TIME",
      defaultValue = "20s",
      description =
          "How long three live processes play each clip; 0 times cold starts alone (default: ${DEFAULT-VALUE}).")
  private Duration live;

  @Option(names = "--no-processes", description = "Leave out the cold and the live figures.")
  private boolean noProcesses;

  @Spec private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    SpeedPlan plan = new SpeedPlan(presets, profile.profile(), repeats, warmUp);
    Clips clips = lab.clips();
    List<String> names = lab.chosen(clips, SpeedExperiment.USUAL_CLIPS);
    ReportFolder results = lab.openResults();
    SpeedExperiment experiment = new SpeedExperiment(plan);
    experiment.notices().forEach(lab::tell);
    ProcessTrials trials =
        new ProcessTrials(command.root().userObject().getClass().getName(), repeats, live);
    for (String name : names) {
      Clip clip = clips.load(name);
      experiment.measure(clip, steps -> lab.progress(name, steps));
      if (!noProcesses) {
        trials.measure(clip);
      }
    }
    Optional<Table> processes = Optional.of(trials.table()).filter(table -> !noProcesses);
    SpeedReport report = experiment.report();
    return lab.finish(
        report.toText() + processes.map(table -> "\n" + table.toText()).orElse(""),
        report.writeTo(results, processes));
  }
}
