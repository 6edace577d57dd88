package io.mendcast.app.lab;

import io.mendcast.lab.paper.EchoCost;
import io.mendcast.lab.paper.LinPaper;
import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.paper.XuPaper;
import io.mendcast.lab.paper.causes.Causes;
import io.mendcast.lab.paper.resync.LiePaper;
import io.mendcast.lab.paper.watermark.ChenPaper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The registry of papers. Each is a {@link PaperCommand}. */
@Command(
    name = "paper",
    description = "Rerun a paper's experiments, with its figures beside ours.",
    footer = "%nExample:%n  mendcast lab paper chen --runs 10",
    subcommands = {
      // In the order that the help lists them.
      LabPaperCommand.Lie.class,
      LabPaperCommand.Chen.class,
      LabPaperCommand.Lin.class,
      LabPaperCommand.Xu.class,
      LabPaperCommand.Why.class,
      LabPaperCommand.Echo.class,
    })
final class LabPaperCommand {

  @Command(
      name = "lie",
      description = "Embedded resynchronization under bit errors: Tables I and II, rate and Bnf.",
      footer = "%nExample:%n  mendcast lab paper lie --clips clips --clip foreman_qcif_10fps")
  static final class Lie extends PaperCommand {
    @Override
    Paper paper() {
      return new LiePaper();
    }
  }

  @Command(
      name = "chen",
      description = "The force-zero watermark: errors detected and located, and its cost.",
      footer = "%nExample:%n  mendcast lab paper chen --clips clips --allowed-loss 0.3")
  static final class Chen extends PaperCommand {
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

  @Command(
      name = "lin",
      description = "Difference expansion under slice loss: Tables 1 to 3, and what it costs.",
      footer = "%nExample:%n  mendcast lab paper lin --clips clips")
  static final class Lin extends PaperCommand {
    Lin() {
      super(8);
    }

    @Override
    Paper paper() {
      return new LinPaper();
    }
  }

  @Command(
      name = "xu",
      description = "Vectors hidden in redundant slices: Table II and Figure 8.",
      footer = "%nExample:%n  mendcast lab paper xu --clips clips")
  static final class Xu extends PaperCommand {
    Xu() {
      super(8);
    }

    @Override
    Paper paper() {
      return new XuPaper();
    }
  }

  @Command(
      name = "causes",
      description = "Vary the conditions of the results that do not repeat.",
      footer = "%nExample:%n  mendcast lab paper causes --clips clips")
  static final class Why extends PaperCommand {
    Why() {
      super(24);
    }

    @Override
    Paper paper() {
      return new Causes();
    }
  }

  @Command(
      name = "echo",
      description = "Lie's Bnf for echo: hidden bits against open ones. Nothing in it is random.",
      footer = "%nExample:%n  mendcast lab paper echo --clips clips")
  static final class Echo extends PaperCommand {
    Echo() {
      super(1);
    }

    @Override
    Paper paper() {
      return new EchoCost();
    }
  }
}
