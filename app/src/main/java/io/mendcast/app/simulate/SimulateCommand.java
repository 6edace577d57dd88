package io.mendcast.app.simulate;

import io.mendcast.app.channel.ChannelOptions;
import io.mendcast.app.channel.ScriptOptions;
import io.mendcast.app.channel.TapFiles;
import io.mendcast.app.channel.TapOptions;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.app.options.InputOptions;
import io.mendcast.app.options.LatencyOption;
import io.mendcast.app.receive.ReceiverFiles;
import io.mendcast.app.report.ReportOptions;
import io.mendcast.client.Report;
import io.mendcast.lab.RunResult;
import io.mendcast.lab.Scenario;
import io.mendcast.lab.Simulation;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Script;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import io.mendcast.video.io.Secrets;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Run sender, channel and receiver in virtual time, and score what is shown.",
    footer = "%nExample:%n  mendcast simulate test-scene --scheme rdh-rs --loss 10%% --runs 8")
public final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_RUNS = 100_000;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private String input;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Take the mean over N consecutive seeds (default: ${DEFAULT-VALUE}).")
  private int runs = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write what the first run showed to a .y4m, a .yuv or - for standard output.")
  private @Nullable String output;

  @Mixin private ReportOptions reports;

  @Mixin private LatencyOption playout;
  @Mixin private CodingOptions coding;
  @Mixin private ChannelOptions channel;
  @Mixin private ScriptOptions scriptOptions;
  @Mixin private TapOptions recordings;
  @Mixin private ConcealOption conceal;
  @Mixin private InputOptions inputOptions;

  @Override
  public Integer call() throws IOException {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("--runs must be 1 to " + MOST_RUNS);
    }
    SchemeSpec scheme = SchemeSpec.parse(coding.scheme());
    ChannelSettings link = scriptOptions.settings(channel, 0);
    Script script = scriptOptions.read(link);
    FileGuard guard = scriptOptions.guard().reads(input).writes(output);
    recordings.check(guard);
    reports.check(guard, "packets_sent", "flipped_bits", "embedded_bits", "runs");
    try (ReplayableInput video =
        new ReplayableInput(inputOptions, inputOptions.boundedSpec(input))) {
      Scenario scenario =
          new Scenario(
                  video.spec(),
                  coding.settings(video.format()),
                  scheme,
                  link,
                  playout.latency(),
                  conceal.concealment(),
                  coding.knowledge(),
                  playout.mends())
              .withScript(script);
      PrintWriter out =
          "-".equals(output) || reports.usesStandardOutput() || recordings.usesStandardOutput()
              ? command.commandLine().getErr()
              : command.commandLine().getOut();
      String subject =
          Secrets.hide(input)
              + ", "
              + Messages.stream(video.format(), scenario.coding())
              + ", "
              + scriptOptions.describe(link);
      out.println(subject);
      try (StopSignal stop = new StopSignal();
          ReportOptions files = reports) {
        List<RunResult> results = simulate(scenario, stop);
        ResultTable.print(out, List.of(scheme.toString()), List.of(RunResult.meanReport(results)));
        out.println(
            stop.isRequested()
                ? "Stopped; these figures cover what had been played."
                : remark(results));
        Report mean = RunResult.meanReport(results);
        files.write(
            subject
                + ", with "
                + scheme
                + (runs > 1
                    ? ". Plots and frames are of the first seed, and figures are means."
                    : ""),
            mean,
            Optional.empty());
        return files.judge(mean);
      }
    }
  }

  private List<RunResult> simulate(Scenario scenario, StopSignal stop) throws IOException {
    try (ReceiverFiles files =
            new ReceiverFiles(output, notice -> Failures.tell(command.commandLine(), notice));
        TapFiles tapped = recordings.open(0)) {
      return Simulation.runSeeds(
          scenario,
          channel.seed(),
          runs,
          frame -> {
            files.show(frame);
            reports.show(frame);
          },
          tapped.tap(),
          stop::isRequested);
    }
  }

  private String remark(List<RunResult> results) {
    DoubleSummaryStatistics psnr =
        results.stream().mapToDouble(run -> run.received().score().psnrY()).summaryStatistics();
    if (results.stream().anyMatch(run -> run.received().frames().shown() == 0)) {
      return "No score: in at least one run, too little arrived to show a picture.";
    }
    if (Double.isNaN(psnr.getAverage())) {
      return "No score: the first second is left out, and the input is no longer.";
    }
    return runs == 1
        ? "Seed " + channel.seed() + "; --runs 8 gives a steadier figure."
        : String.format(
            Locale.ROOT,
            "Means over seeds %d to %d; PSNR ran from %.2f to %.2f dB.",
            channel.seed(),
            channel.seed() + runs - 1,
            psnr.getMin(),
            psnr.getMax());
  }

  /** An input that can be read again and again: a pipe, a URL or a camera is recorded first. */
  private static final class ReplayableInput implements Closeable {
    private final VideoFormat format;
    private final SourceSpec spec;
    private final @Nullable Path recording;

    ReplayableInput(InputOptions options, SourceSpec input) throws IOException {
      if (input.isCamera() && input.frameLimit() == 0) {
        throw new IllegalArgumentException("a camera never ends; give --frames");
      }
      try (VideoSource source = options.open(input)) {
        format = source.format();
        recording = input.isRepeatable() ? null : record(source);
      }
      spec = recording == null ? input : SourceSpec.of(recording.toString());
    }

    VideoFormat format() {
      return format;
    }

    SourceSpec spec() {
      return spec;
    }

    @Override
    public void close() throws IOException {
      if (recording != null) {
        Files.deleteIfExists(recording);
      }
    }

    private static Path record(VideoSource source) throws IOException {
      Path file = Files.createTempFile("mendcast-", ".y4m");
      file.toFile().deleteOnExit();
      try (VideoSink sink = Sinks.open(file.toString(), source.format())) {
        for (Picture picture = source.format().newPicture(); source.read(picture); ) {
          sink.write(picture);
        }
      }
      return file;
    }
  }
}
