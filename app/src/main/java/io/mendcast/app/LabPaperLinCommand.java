package io.mendcast.app;

import io.mendcast.lab.paper.LinPaper;
import io.mendcast.lab.paper.Paper;
import picocli.CommandLine.Command;

@Command(
    name = "lin",
    description = "Difference expansion under slice loss: Tables 1 to 3, and what it costs.",
    footer = "%nExample:%n  mendcast lab paper lin --clips clips")
final class LabPaperLinCommand extends PaperCommand {
  LabPaperLinCommand() {
    super(8);
  }

  @Override
  Paper paper() {
    return new LinPaper();
  }
}
