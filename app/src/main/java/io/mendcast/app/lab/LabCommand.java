package io.mendcast.app.lab;

import picocli.CommandLine.Command;

/** The experiments. Each that writes a report takes {@link LabOptions} as a mixin. */
@Command(
    name = "lab",
    description = "Run an experiment, and write its figures as CSV and as an HTML report.",
    footer = "%nExample:%n  mendcast lab speed --frames 60",
    subcommands = {
      // In the order that the help lists them.
      LabPaperCommand.class,
      LabPeersCommand.class,
      LabAblationCommand.class,
      LabCarryCommand.class,
      LabCongestionCommand.class,
      LabProxyCommand.class,
      LabRelayCommand.class,
      LabSpeedCommand.class,
      LabSweepCommand.class,
      LabViewersCommand.class,
    })
public final class LabCommand {}
