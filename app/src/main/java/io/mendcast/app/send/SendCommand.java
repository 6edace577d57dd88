package io.mendcast.app.send;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.TextFile;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.metrics.SenderMetrics;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.InputOptions;
import io.mendcast.app.warmup.JitWarmUp;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.CameraBacklog;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.LiveSender;
import io.mendcast.server.SenderStats;
import io.mendcast.video.FrameRate;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoSource;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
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
    name = "send",
    description = "Encode a video and send it as RTP in real time.",
    footer =
        "%nExample:%n  mendcast send test-scene --to 127.0.0.1:5004 --sdp live.sdp%n  ffplay -protocol_whitelist file,udp,rtp live.sdp")
public final class SendCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "INPUT", description = InputOptions.DESCRIPTION)
  private String input;

  @Mixin private DestinationOptions audience;

  @Option(names = "--loop", description = "Start the input again when it ends.")
  private boolean loop;

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description = "Write the SDP file with which a player at --to plays the stream.")
  private @Nullable String sdp;

  @Mixin private CodingOptions coding;
  @Mixin private InputOptions inputOptions;
  @Mixin private JitWarmUp warmUp;
  @Mixin private HttpOption http;

  @Override
  public Integer call() throws IOException, InterruptedException {
    SchemeSpec scheme = SchemeSpec.parse(coding.scheme());
    audience.check(sdp != null);
    LinkKnowledge link = coding.knowledge(true, audience.isOneViewer(), audience.usesIpv6());
    SourceSpec spec = inputOptions.spec(input).withLoop(loop);
    new FileGuard().reads(input).writes(sdp);
    try (StopSignal stop = new StopSignal();
        VideoSource source = inputOptions.open(spec)) {
      EncoderSettings settings = coding.negotiatedSettings(source.format(), link.feedback());
      try (VideoEncoder encoder = Coders.encoder(source.format(), settings, scheme);
          LiveSender sender =
              new LiveSender(source, encoder, settings, scheme, link, audience.outlets())) {
        if (sdp != null) {
          InetSocketAddress first = audience.destinations().get(0);
          TextFile.write(
              sdp,
              sender
                  .description(first.getAddress().getHostAddress(), first.getPort())
                  .with(SessionDescription.Feature.RTCP_MUX, audience.multiplexesRtcp())
                  .toText());
        }
        tell(
            "sending %s with %s to %s"
                .formatted(
                    Messages.stream(source.format(), settings), scheme, audience.describe()));
        Messages.lostDisplay(source.format(), settings.codec()).ifPresent(this::tell);
        if (!scheme.isStandard()) {
          tell(Messages.notStandard(scheme, "play it with mendcast receive"));
        }
        stop.onRequest(sender::stop);
        stop.onRequest(warmUp::stop);
        warmUp.forSending(source.format(), settings, scheme);
        run(sender, source, spec);
        tellTotals(sender.stats(), source.format().frameRate());
      }
    }
    return 0;
  }

  @SuppressWarnings("try") // The resources only need to be open.
  private void run(LiveSender sender, VideoSource source, SourceSpec spec)
      throws IOException, InterruptedException {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    SenderMetrics.bind(registry, Tags.empty(), sender);
    audience.server().ifPresent(server -> SenderMetrics.bind(registry, server));
    SenderStatus status = new SenderStatus(sender);
    try (Closeable endpoint = http.serve(registry);
        Ticker ticker =
            new Ticker(() -> command.commandLine().getErr().println(status.nextLine()))) {
      if (spec.isCamera()) {
        CameraBacklog.skipBacklog(source, System::nanoTime);
      }
      sender.run();
    }
    Optional<Throwable> failure = sender.sendFailure();
    if (failure.isPresent()) {
      throw new IOException("cannot send: " + failure.get().getMessage(), failure.get());
    }
  }

  private void tellTotals(SenderStats stats, FrameRate rate) {
    long reducedFrames = stats.effort().reducedFrames();
    String reduced =
        reducedFrames == 0 ? "" : "; " + reducedFrames + " frames were coded at a lower effort";
    String dropped =
        stats.droppedFrames() == 0
            ? ""
            : "; "
                + stats.droppedFrames()
                + " frames were dropped to keep up (try --threads or a smaller --size)";
    tell(
        String.format(
            Locale.ROOT,
            "sent %d frames in %d packets at %.0f kbit/s%s",
            stats.frames(),
            stats.rtpPackets(),
            stats.wireKbps(rate),
            reduced + dropped));
  }

  private void tell(String message) {
    Failures.tell(command.commandLine(), message);
  }
}
