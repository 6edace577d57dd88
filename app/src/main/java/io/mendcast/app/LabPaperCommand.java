package io.mendcast.app;

import picocli.CommandLine.Command;

/** The registry of papers. Each is a {@link PaperCommand}. */
@Command(
    name = "paper",
    description = "Rerun a paper's experiments, with its figures beside ours.",
    footer = "%nExample:%n  mendcast lab paper chen --runs 10",
    subcommands = {
      // In the order that the help lists them.
      LabPaperLieCommand.class,
      LabPaperChenCommand.class,
      LabPaperLinCommand.class,
      LabPaperXuCommand.class,
      LabPaperEchoCommand.class,
    })
final class LabPaperCommand {}
