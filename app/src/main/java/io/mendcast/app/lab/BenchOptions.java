package io.mendcast.app.lab;

import io.mendcast.app.cli.Converters;
import io.mendcast.lab.peers.Bench;
import io.mendcast.lab.peers.Link;
import io.mendcast.lab.peers.Subject;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.ReportFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code lab peers} and {@code lab ablation} share. */
final class BenchOptions {
  @Option(
      names = "--channels",
      paramLabel = "NAME",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  private @Nullable List<Link> links;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each figure (default: ${DEFAULT-VALUE}).")
  private int runs = 8;

  @Option(
      names = "--bitrate",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description = "The wire rate (default: 200k for 176x144, 600k for 352x288).")
  private @Nullable Long bitrate;

  /** Where the user names no channel, {@code allByDefault} chooses all or none. */
  Bench bench(LabOptions lab, ReportFolder results, boolean allByDefault) {
    if (links != null && links.isEmpty()) {
      throw new IllegalArgumentException("--channels needs a name");
    }
    List<Link> chosen =
        links == null
            ? (allByDefault ? List.of(Link.values()) : List.of())
            : links.stream().distinct().toList();
    return new Bench(chosen, runs, results.file("auto-journal.csv"), lab::progress);
  }

  List<Subject> subjects(LabOptions lab, List<String> usual) throws IOException {
    Clips clips = lab.clips();
    List<Subject> subjects = new ArrayList<>();
    for (String name : lab.chosen(clips, usual)) {
      Clip clip = clips.load(name);
      subjects.add(
          new Subject(
              clip, clips.input(name), bitrate == null ? Subject.usualBitrate(clip) : bitrate));
    }
    return subjects;
  }
}
