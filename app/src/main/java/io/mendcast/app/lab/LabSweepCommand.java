package io.mendcast.app.lab;

import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.sweep.Cell;
import io.mendcast.lab.sweep.Sweep;
import io.mendcast.lab.sweep.SweepReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Simulate every combination of clips, rates, channels, schemes and seeds. Run it again to resume.",
    footer =
        "%nExample:%n  mendcast lab sweep --schemes none rdh-rs --channels clean loss=10%%,burst=4 --bitrates 300k 600k")
final class LabSweepCommand implements Callable<Integer> {

  @Mixin private LabOptions lab;
  @Mixin private GridOptions grid;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each combination (default: ${DEFAULT-VALUE}).")
  private int runs = 8;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first seed (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    Clips clips = lab.clips();
    List<Cell> cells = new ArrayList<>();
    for (String name : lab.chosen(clips, List.of())) {
      cells.addAll(grid.cells(name, clips.input(name)));
    }
    ReportFolder results = lab.openResults();
    Sweep sweep = new Sweep(cells, seed, runs, results.file("sweep-journal.csv"));
    int all = cells.size() * runs;
    if (sweep.runsLeft() < all) {
      lab.tell("resuming: " + (all - sweep.runsLeft()) + " of " + all + " runs are done");
    }
    SweepReport report;
    try (Progress progress = lab.progress("sweep", Math.max(1, sweep.runsLeft()))) {
      report = new SweepReport(sweep.run(progress));
    }
    return lab.finish(report.toText(), report.writeTo(results));
  }
}
