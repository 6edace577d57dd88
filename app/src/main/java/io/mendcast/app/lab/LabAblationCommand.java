package io.mendcast.app.lab;

import io.mendcast.lab.peers.Ablation;
import io.mendcast.lab.peers.Subject;
import io.mendcast.lab.report.ReportFolder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "ablation",
    description = "Measure what each part of auto is worth on each channel.",
    footer = "%nExample:%n  mendcast lab ablation --clips clips --channels burst")
final class LabAblationCommand implements Callable<Integer> {

  @Mixin private LabOptions lab;
  @Mixin private BenchOptions options;

  @Override
  public Integer call() throws IOException {
    List<Subject> subjects = options.subjects(lab, Ablation.USUAL_CLIPS);
    ReportFolder results = lab.openResults();
    Ablation ablation = new Ablation(options.bench(lab, results, true));
    for (Subject subject : subjects) {
      ablation.measure(subject);
    }
    return lab.finish(ablation.toText(), ablation.writeTo(results));
  }
}
