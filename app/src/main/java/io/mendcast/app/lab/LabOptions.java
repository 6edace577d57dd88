package io.mendcast.app.lab;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FrameProgress;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every experiment takes: its clips, and a folder for its results. */
final class LabOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--clips",
      paramLabel = "FOLDER",
      description = "A folder of Y4M clips (default: the test scene).")
  private @Nullable Path folder;

  @Option(
      names = "--clip",
      paramLabel = "NAME",
      split = ",",
      description = "Use only these clips of the folder, named without .y4m.")
  private @Nullable List<String> names;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Use only the first N pictures of each clip.")
  private @Nullable Integer frames;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where the CSV files and the report go (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of("lab-results");

  Clips clips() throws IOException {
    return clips(SourceSpec.TEST_SCENE);
  }

  /** {@code scene} is the input to use without a folder, such as the test scene at some size. */
  Clips clips(String scene) throws IOException {
    if (frames != null && frames < 1) {
      throw new IllegalArgumentException("--frames must be 1 or more");
    }
    int limit = frames == null ? 0 : frames;
    return folder == null ? Clips.testScene(scene, limit) : Clips.in(folder, limit);
  }

  /** The clips that the user named, or else the experiment's usual ones, or else all. */
  List<String> chosen(Clips clips, List<String> usual) throws IOException {
    List<String> chosen =
        names == null ? clips.preferring(usual) : names.stream().distinct().toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException("--clip needs a name");
    }
    clips.require(chosen);
    return chosen;
  }

  void tell(String notice) {
    Failures.tell(command.commandLine(), notice);
  }

  /** Prints an experiment's tables and the path of its page, and returns the exit status. */
  int finish(String tables, Path page) {
    command.commandLine().getOut().println(tables + "\nReport: " + page);
    return 0;
  }

  ReportFolder openResults() throws IOException {
    return new ReportFolder(out);
  }

  Progress progress(String title, int steps) {
    return new Progress(command.commandLine().getErr(), FrameProgress.isTerminal(), title, steps);
  }
}
