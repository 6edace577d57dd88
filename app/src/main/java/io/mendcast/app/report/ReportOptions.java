package io.mendcast.app.report;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.TextFile;
import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Report;
import io.mendcast.client.ShownFrame;
import io.mendcast.video.io.Secrets;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags with which {@code receive} and {@code simulate} report and are judged. */
public final class ReportOptions implements Closeable {
  /** The exit status of a run that fails a requirement. */
  private static final int REQUIREMENT_FAILED = 3;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Write the run's figures at its end: as JSON, or to a .html as a page with plots and the worst frames; - is standard output. May be repeated.")
  private List<String> reports = new ArrayList<>();

  @Option(
      names = "--require",
      paramLabel = "'KEY>=VALUE'",
      description =
          "Exit with 3 unless a figure of the report keeps to this bound; also with <=, >, <, == and !=. May be repeated.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the verdicts as JUnit XML, for a CI server.")
  private @Nullable String junit;

  @Option(
      names = "--frame-log",
      paramLabel = "FILE.csv",
      description = "Write a row for each frame.")
  private @Nullable String frameLog;

  private final RunPage page = new RunPage();
  private List<Requirement> requirements = List.of();
  private @Nullable FrameLog log;

  /**
   * Refuses at once what would fail at the end. {@code extraKeys} are those beyond a receiver's.
   */
  public void check(FileGuard guard, String... extraKeys) throws IOException {
    Set<String> keys = new LinkedHashSet<>(Report.of(ReceiverStats.NONE).keys());
    keys.addAll(List.of(extraKeys));
    requirements = required.stream().map(text -> Requirement.parse(text, keys)).toList();
    for (String file : files()) {
      guard.writes(file);
      FileGuard.requireWritable(file);
    }
    log = frameLog == null ? null : new FrameLog(frameLog);
  }

  public boolean usesStandardOutput() {
    return files().contains("-");
  }

  public boolean needsFrames() {
    return frameLog != null || hasPage();
  }

  private boolean hasPage() {
    return reports.stream().anyMatch(ReportOptions::isPage);
  }

  public void show(ShownFrame frame) {
    if (hasPage()) {
      page.add(frame);
    }
    try {
      if (log != null) {
        log.add(frame);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes all files. {@code error} is why the run itself failed, if it did. */
  public void write(String subject, Report report, Optional<String> error) throws IOException {
    for (String file : reports) {
      TextFile.write(
          file,
          isPage(file)
              ? page.toHtml(Secrets.hide(subject), report, requirements)
              : report.toJson());
    }
    if (junit != null) {
      TextFile.write(
          junit, JunitReport.of(command.name(), requirements, report, error.map(Secrets::hide)));
    }
    if (log != null) {
      log.finish();
    }
  }

  /** Tells of each requirement that fails, and returns the exit status. */
  public int judge(Report report) {
    List<String> failures =
        requirements.stream()
            .flatMap(
                each ->
                    each
                        .failure(report)
                        .map(why -> "requirement " + each + " failed: " + why)
                        .stream())
            .toList();
    failures.forEach(failure -> Failures.tell(command.commandLine(), failure));
    return failures.isEmpty() ? 0 : REQUIREMENT_FAILED;
  }

  @Override
  public void close() throws IOException {
    if (log != null) {
      log.close();
    }
  }

  private List<String> files() {
    return Stream.concat(reports.stream(), Stream.of(junit, frameLog).filter(Objects::nonNull))
        .toList();
  }

  private static boolean isPage(String file) {
    return file.matches("(?i).*\\.html?");
  }
}
