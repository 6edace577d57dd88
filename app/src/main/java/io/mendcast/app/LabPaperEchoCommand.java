package io.mendcast.app;

import io.mendcast.lab.paper.EchoCost;
import io.mendcast.lab.paper.Paper;
import picocli.CommandLine.Command;

@Command(
    name = "echo",
    description = "Lie's Bnf for echo: hidden bits against open ones. Nothing in it is random.",
    footer = "%nExample:%n  mendcast lab paper echo --clips clips")
final class LabPaperEchoCommand extends PaperCommand {
  LabPaperEchoCommand() {
    super(1);
  }

  @Override
  Paper paper() {
    return new EchoCost();
  }
}
