package io.mendcast.app.demo;

import io.mendcast.app.channel.ChannelOptions;
import io.mendcast.app.channel.ScriptOptions;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.app.options.InputOptions;
import io.mendcast.app.options.LatencyOption;
import io.mendcast.app.simulate.ResultTable;
import io.mendcast.app.warmup.JitWarmUp;
import io.mendcast.client.Report;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.lab.RunResult;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Script;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.CameraBacklog;
import io.mendcast.server.SenderStats;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.io.Secrets;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = {
      "Compare no protection, embedded data and auto, live, over the same bad link.",
      "Open the address that it prints to watch them, and to change the link and the schemes.",
      "The link loses 10%% of the packets unless you give --loss, --ber, --rate or a --scenario."
    },
    footer = "%nExample:%n  mendcast demo --loss 15%% --burst 2 --duration 30s")
public final class DemoCommand implements Callable<Integer> {
  private static final double USUAL_LOSS = 0.1;
  private static final int USUAL_PORT = 8264;

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..1",
      description = InputOptions.DESCRIPTION + " Files loop (default: test-scene).")
  private String input = SourceSpec.TEST_SCENE;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to run (default: until Ctrl-C).")
  private Duration duration = Duration.ZERO;

  @Mixin private LatencyOption playout;
  @Mixin private CodingOptions coding;
  @Mixin private ChannelOptions channel;
  @Mixin private ScriptOptions scriptOptions;
  @Mixin private ConcealOption conceal;
  @Mixin private InputOptions inputOptions;
  @Mixin private JitWarmUp warmUp;
  @Mixin private HttpOption http;

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  @Override
  @SuppressWarnings("try") // The endpoint only needs to be open.
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    DemoChoice first = DemoChoice.of(coding.codec(), SchemeSpec.parse(coding.scheme()));
    ChannelSettings link = scriptOptions.settings(channel, USUAL_LOSS);
    Script script = scriptOptions.read(link);
    SourceSpec spec = inputOptions.spec(input);
    try (StopSignal stop = new StopSignal();
        VideoSource source = inputOptions.open(spec.withLoop(spec.isRepeatable()));
        DemoStage stage =
            new DemoStage(
                Secrets.hide(input),
                source,
                duration,
                first,
                setup(source.format(), link, script),
                registry)) {
      EncoderSettings settings = coding.sharingCores(coding.settings(source.format()));
      out()
          .printf(
              "Video: %s, %s%n", Secrets.hide(input), Messages.stream(source.format(), settings));
      out()
          .printf(
              "Link:  %s, over real UDP sockets on this machine%n%n", scriptOptions.describe(link));
      stop.onRequest(stage::stop);
      stop.onRequest(warmUp::stop);
      Map<SchemeSpec, EncoderSettings> codings = new LinkedHashMap<>();
      first
          .schemes()
          .forEach(
              scheme ->
                  codings.put(
                      scheme,
                      DemoRound.conditions(first, scheme, setup(source.format(), link, script))
                          .coding()));
      warmUp.forBoth(source.format(), codings, conceal.concealment());
      try (Closeable endpoint = http.serveAlways(USUAL_PORT, registry, stage.routes())) {
        if (spec.isCamera()) {
          CameraBacklog.skipBacklog(source, System::nanoTime);
        }
        do {
          show(stage);
        } while (stage.advance());
      }
      DemoRound last = stage.streams();
      summarize(last.choice(), last.results());
    }
    return 0;
  }

  private DemoRound.Setup setup(VideoFormat format, ChannelSettings link, Script script) {
    return (codec, scheme) ->
        new DemoLink.Conditions(
            coding.sharingCores(coding.settings(format, codec, scheme)),
            coding.knowledge(),
            link,
            script,
            channel.seed(),
            playout.latency(),
            conceal.concealment());
  }

  @SuppressWarnings("try") // The tickers work in the background.
  private void show(DemoStage stage) throws InterruptedException, ExecutionException {
    DemoRound streams = stage.streams();

    DemoBoard board = new DemoBoard(out(), streams.choice().names(), streams.links());
    try (Ticker lines = new Ticker(board::printSecond);
        Ticker charts = new Ticker(stage::tick)) {
      DemoLink.runTogether(streams.links());
    }
  }

  private void summarize(DemoChoice choice, List<RunResult> results) {
    List<Report> reports =
        results.stream()
            .map(run -> run.report().with("frames_dropped", (double) run.sent().droppedFrames()))
            .toList();
    out().println();
    ResultTable.print(out(), choice.names(), reports);
    List<String> gains = new ArrayList<>();
    for (int i = 1; i < reports.size(); i++) {
      double gain = reports.get(i).get("psnr_y") - reports.get(0).get("psnr_y");
      if (!Double.isNaN(gain)) {
        gains.add(
            String.format(
                Locale.ROOT,
                "%s %s %.1f dB",
                choice.names().get(i),
                gain >= 0 ? "gained" : "lost",
                Math.abs(gain)));
      }
    }
    if (!gains.isEmpty()) {
      out()
          .printf(
              "%nIn this run %s. For a mean over many runs: mendcast simulate --help%n",
              String.join(" and ", gains));
    }
    if (results.stream().anyMatch(run -> fellBehind(run.sent()))) {
      out()
          .println(
              "This machine could not keep up, which skews the result; try --preset fast or test-scene:qcif.");
    }
  }

  private static boolean fellBehind(SenderStats sent) {
    return (sent.droppedFrames() + sent.effort().reducedFrames()) * 50 > sent.frames();
  }

  private PrintWriter out() {
    return command.commandLine().getOut();
  }
}
