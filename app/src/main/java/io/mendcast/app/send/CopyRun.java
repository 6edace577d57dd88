package io.mendcast.app.send;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.cli.Values;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.metrics.SenderMetrics;
import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.copy.CodedFeed;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.server.copy.CopyStats;
import io.mendcast.server.copy.LiveCopier;
import io.mendcast.server.protect.ProtectionStats;
import io.mendcast.video.SourceSpec;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.util.NetUtil;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One run of {@code send --copy}. */
final class CopyRun {
  private static final String UDP = "udp://";
  private static final List<String> ENCODER_FLAGS =
      List.of(
          "--codec",
          "--profile",
          "--qp",
          "--gop",
          "--slice-bytes",
          "--slice-rows",
          "--constrained-intra",
          "--preset",
          "--threads",
          "--size",
          "--signatures");

  private final CommandSpec command;
  private final CopySettings settings;
  private final DestinationOptions audience;
  private final HttpOption http;
  private CopyStats before = CopyStats.NONE;
  private int seconds;
  private boolean warned;

  CopyRun(
      CommandSpec command, CopySettings settings, DestinationOptions audience, HttpOption http) {
    this.command = command;
    this.settings = settings;
    this.audience = audience;
    this.http = http;
  }

  @SuppressWarnings("try") // The endpoint and the status line work in the background.
  void run(SchemeSpec scheme, List<SourceSpec> inputs, boolean loop, @Nullable String sdp)
      throws IOException, InterruptedException {
    boolean datagrams = inputs.stream().allMatch(spec -> spec.input().startsWith(UDP));
    check(scheme, inputs, datagrams, loop, sdp);
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    try (StopSignal stop = new StopSignal();
        LiveCopier copier = new LiveCopier(settings, audience.outlets(this::tell));
        CodedFeed feed = datagrams ? null : new CodedFeed(inputs.get(0), loop, copier, this::tell);
        Closeable endpoint = http.serve(registry)) {
      SenderMetrics.bind(registry, copier);
      List<String> names = new ArrayList<>();
      for (SourceSpec input : inputs) {
        names.add(
            feed != null
                ? feed.describe()
                : UDP
                    + NetUtil.toSocketAddressString(
                        copier.listen(
                            Values.address(
                                input.input().substring(UDP.length()).replaceFirst("^@?:?", "")))));
      }
      if (sdp != null) {
        audience.writeSdp(sdp, copier::description);
      }
      tell(
          "copying "
              + String.join(" and ", names)
              + " with "
              + scheme
              + " to "
              + audience.describe());
      stop.onRequest(copier::finish);
      Optional.ofNullable(feed).ifPresent(CodedFeed::start);
      try (Ticker status = new Ticker(() -> printStatus(copier))) {
        copier.run();
      }
      if (feed != null) {
        feed.rethrow();
      }
      conclude(copier, datagrams ? "datagrams" : "pictures");
    }
  }

  private void check(
      SchemeSpec scheme,
      List<SourceSpec> inputs,
      boolean datagrams,
      boolean loop,
      @Nullable String sdp)
      throws IOException {
    for (String flag : ENCODER_FLAGS) {
      require(
          !command.commandLine().getParseResult().hasMatchedOption(flag),
          "--copy does not encode, so it takes no " + flag);
    }
    require(
        scheme.coding().equals(SchemeSpec.NONE),
        "scheme "
            + scheme.name()
            + " works inside the encoder; with --copy, choose auto, fec, ecc or nack");
    require(datagrams || inputs.size() == 1, "only udp:// inputs can share a link");
    require(
        inputs.size() <= DatagramPacker.MAX_FLOWS,
        "at most " + DatagramPacker.MAX_FLOWS + " inputs can share a link");
    require(
        !datagrams || (!audience.servesOthers() && sdp == null && !loop),
        "only mendcast receive can unpack udp:// inputs, so they do not go with --rtsp, --publish, --sdp or --loop");
    require(!loop || inputs.get(0).isRepeatable(), "only a file can loop");
    new FileGuard().reads(inputs.get(0).input()).writes(sdp);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  private void printStatus(LiveCopier copier) {
    CopyStats now = copier.stats();
    long inputKbps = (now.inputBytes() - before.inputBytes()) / 125;
    if (now.cramped() && !warned) {
      warned = true;
      boolean link =
          now.protection().reason() == ProtectionStats.Reason.CONGESTED
              || settings.ceiling() == CopySettings.NO_CEILING;
      tell(
          (link ? "the link is" : "--bitrate is")
              + " too narrow for the input's "
              + inputKbps
              + " kbit/s and the protection that it needs; lower the source's rate"
              + (link ? "" : ", or raise --bitrate"));
    }
    String farEnd =
        now.feedback().reports() == before.feedback().reports()
            ? "no report from a receiver"
            : now.feedback()
                .roundTrip()
                .map(time -> time.toMillis() + " ms round trip")
                .orElse("receiver heard");
    command
        .commandLine()
        .getErr()
        .println(
            String.format(
                Locale.ROOT,
                "%4d s  %5d kbit/s in  %5d kbit/s out | %s | %s",
                ++seconds,
                inputKbps,
                (now.wireBytes() - before.wireBytes()) / 125,
                farEnd,
                now.protection().describe().replace("slices", "packets")));
    before = now;
  }

  private void conclude(LiveCopier copier, String what) throws IOException {
    Optional<Throwable> failure = copier.sendFailure();
    if (failure.isPresent()) {
      throw new IOException("cannot send: " + failure.get().getMessage(), failure.get());
    }
    CopyStats stats = copier.stats();
    tell(
        String.format(
            Locale.ROOT,
            "copied %d %s in %d packets, with %.0f%% overhead%s",
            stats.inputs(),
            what,
            stats.packets(),
            stats.inputBytes() == 0 ? 0 : 100.0 * stats.wireBytes() / stats.inputBytes() - 100,
            copier.overflows() == 0 ? "" : "; " + copier.overflows() + " were dropped to keep up"));
  }

  private void tell(String message) {
    Failures.tell(command.commandLine(), message);
  }
}
