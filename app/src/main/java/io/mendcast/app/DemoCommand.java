package io.mendcast.app;

import io.mendcast.client.Report;
import io.mendcast.lab.RunResult;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.HeadStart;
import io.mendcast.server.SenderStats;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoSource;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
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
      "Compare a protected and an unprotected stream, live, over the same bad link.",
      "The link loses 10%% of the packets unless you give --loss, --ber or --rate."
    },
    footer = "%nExample:%n  mendcast demo --loss 15%% --burst 2 --duration 30s")
final class DemoCommand implements Callable<Integer> {
  private static final double USUAL_LOSS = 0.1;

  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "0..1",
      description = InputOptions.DESCRIPTION + " Files loop (default: test-scene).")
  private String input = SourceSpec.TEST_SCENE;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to run; 0 until Ctrl-C (default: 10s).")
  private Duration duration = Duration.ofSeconds(10);

  @Mixin private LatencyOption playout;
  @Mixin private CodingOptions coding;
  @Mixin private ChannelOptions channel;
  @Mixin private ConcealOption conceal;
  @Mixin private InputOptions inputOptions;
  @Mixin private WarmUp warmUp;
  @Mixin private HttpOption http;

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    SchemeSpec scheme = SchemeSpec.parse(coding.scheme());
    ChannelSettings link = channel.settings(USUAL_LOSS);
    SourceSpec spec = inputOptions.spec(input);
    try (StopSignal stop = new StopSignal();
        VideoSource source = inputOptions.open(spec.withLoop(spec.isRepeatable()))) {
      var conditions =
          new DemoLink.Conditions(
              coding.settings(source.format()),
              coding.knowledge(),
              link,
              channel.seed(),
              playout.latency(),
              conceal.concealment());
      PictureTee video = split(source, conditions);
      try (DemoLink guarded =
              new DemoLink(video, scheme, conditions, registry, Tags.of("stream", "protected"));
          DemoLink plain =
              new DemoLink(
                  video,
                  SchemeSpec.NONE,
                  conditions.withCoding(
                      coding.settings(source.format(), coding.codec(), SchemeSpec.NONE)),
                  registry,
                  Tags.of("stream", "unprotected"))) {
        out()
            .printf("Video: %s, %s%n", input, Wording.stream(source.format(), conditions.coding()));
        out().printf("Link:  %s, over real UDP sockets on this machine%n%n", link.describe());
        stop.onRequest(guarded::stop);
        stop.onRequest(plain::stop);
        stop.onRequest(warmUp::stop);
        warmUp.forBoth(source.format(), conditions.coding(), scheme, conceal.concealment());
        if (spec.isCamera()) {
          HeadStart.skipBacklog(source, System::nanoTime);
        }
        summarize(scheme, show(scheme, guarded, plain));
      }
    }
    return 0;
  }

  private PictureTee split(VideoSource source, DemoLink.Conditions conditions) {
    double perMilli = source.format().frameRate().perSecond() / 1000;
    long frames =
        duration.isZero()
            ? Long.MAX_VALUE
            : Math.max(1, Math.round(duration.toMillis() * perMilli));
    return new PictureTee(
        source, frames, 8 + (int) (conditions.longestWayToScreen().toMillis() * perMilli));
  }

  @SuppressWarnings("try") // The resources only need to be open.
  private List<RunResult> show(SchemeSpec scheme, DemoLink guarded, DemoLink plain)
      throws IOException, InterruptedException, ExecutionException {

    try (Closeable endpoint = http.serve(registry)) {
      List<DemoLink> links = List.of(guarded, plain);
      DemoBoard board =
          new DemoBoard(out(), List.of("Protected (" + scheme + ")", "Unprotected"), links);
      try (Ticker ticker = new Ticker(board::printSecond)) {
        DemoLink.runTogether(links);
      }
      return board.results();
    }
  }

  private void summarize(SchemeSpec scheme, List<RunResult> results) {
    List<Report> reports =
        results.stream()
            .map(run -> run.report().with("frames_dropped", (double) run.sent().droppedFrames()))
            .toList();
    out().println();
    ResultTable.print(out(), List.of("Protected", "Unprotected"), reports);
    double gain = reports.get(0).get("psnr_y") - reports.get(1).get("psnr_y");
    if (!Double.isNaN(gain)) {
      out()
          .printf(
              Locale.ROOT,
              "%nIn this run %s %s %.1f dB. For a mean over many runs: mendcast simulate --help%n",
              scheme,
              gain >= 0 ? "gained" : "lost",
              Math.abs(gain));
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
