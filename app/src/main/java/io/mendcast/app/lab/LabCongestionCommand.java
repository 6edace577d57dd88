package io.mendcast.app.lab;

import io.mendcast.lab.congestion.CongestionCases;
import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "congestion",
    description =
        "Run auto on a changing link, beside a second stream, and beside a download (RFC 8867).",
    footer = "%nExample:%n  mendcast lab congestion --clips clips --clip foreman_cif")
final class LabCongestionCommand implements Callable<Integer> {
  @Mixin private LabOptions lab;

  @Override
  public Integer call() throws IOException {
    Clips clips = lab.clips();
    List<String> names = lab.chosen(clips, List.of("foreman_cif"));
    if (names.size() > 1) {
      throw new IllegalArgumentException("this experiment takes one clip; name it with --clip");
    }
    ReportFolder results = lab.openResults();
    CongestionCases cases;
    try (Progress progress = lab.progress("cases", CongestionCases.count())) {
      cases = new CongestionCases(clips.input(names.get(0)), progress);
    }
    return lab.finish(cases.toText(), cases.writeTo(results));
  }
}
