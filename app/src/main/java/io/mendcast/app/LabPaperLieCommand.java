package io.mendcast.app;

import io.mendcast.lab.paper.LiePaper;
import io.mendcast.lab.paper.Paper;
import picocli.CommandLine.Command;

@Command(
    name = "lie",
    description = "Embedded resynchronization under bit errors: Tables I and II, rate and Bnf.",
    footer = "%nExample:%n  mendcast lab paper lie --clips clips --clip foreman_qcif_10fps")
final class LabPaperLieCommand extends PaperCommand {
  @Override
  Paper paper() {
    return new LiePaper();
  }
}
