package io.mendcast.app.lab;

import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a paper's experiments on each chosen clip, prints the main tables and writes the files. */
abstract class PaperCommand implements Callable<Integer> {
  private static final String QCIF_SCENE = SourceSpec.TEST_SCENE + ":176x144";
  private static final int MOST_RUNS = 1000;

  @Mixin private LabOptions lab;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Repeat each trial with N patterns of errors (default: ${DEFAULT-VALUE}).")
  private int runs;

  PaperCommand() {
    this(50);
  }

  PaperCommand(int usualRuns) {
    runs = usualRuns;
  }

  abstract Paper paper();

  @Override
  public Integer call() throws IOException {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("--runs must be 1 to " + MOST_RUNS);
    }
    Paper paper = paper();
    Clips clips = lab.clips(QCIF_SCENE);
    List<String> names = lab.chosen(clips, paper.usualClips());
    ReportFolder results = lab.openResults();
    Findings findings = new Findings(paper, lab::progress);
    for (String name : names) {
      paper.study(clips.load(name), runs, findings);
    }
    return lab.finish(findings.toText(), findings.writeTo(results));
  }
}
