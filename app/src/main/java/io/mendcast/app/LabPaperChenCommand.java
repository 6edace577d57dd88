package io.mendcast.app;

import io.mendcast.lab.paper.ChenPaper;
import io.mendcast.lab.paper.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "chen",
    description = "The force-zero watermark: errors detected and located, and its cost.",
    footer = "%nExample:%n  mendcast lab paper chen --clips clips --allowed-loss 0.3")
final class LabPaperChenCommand extends PaperCommand {
  @Option(
      names = "--allowed-loss",
      paramLabel = "DB",
      description = "Tabulate the cut-offs for this loss of PSNR (default: ${DEFAULT-VALUE}).")
  private double allowedLoss = 0.5;

  @Override
  Paper paper() {
    return new ChenPaper(allowedLoss);
  }
}
