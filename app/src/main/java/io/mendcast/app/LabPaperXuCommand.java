package io.mendcast.app;

import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.paper.XuPaper;
import picocli.CommandLine.Command;

@Command(
    name = "xu",
    description = "Vectors hidden in redundant slices: Table II and Figure 8.",
    footer = "%nExample:%n  mendcast lab paper xu --clips clips")
final class LabPaperXuCommand extends PaperCommand {
  LabPaperXuCommand() {
    super(8);
  }

  @Override
  Paper paper() {
    return new XuPaper();
  }
}
