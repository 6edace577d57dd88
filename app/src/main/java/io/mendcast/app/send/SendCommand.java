package io.mendcast.app.send;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.metrics.SenderMetrics;
import io.mendcast.app.options.CodingOptions;
import io.mendcast.app.options.InputOptions;
import io.mendcast.app.options.PassphraseOption;
import io.mendcast.app.warmup.JitWarmUp;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.CameraBacklog;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.LiveSender;
import io.mendcast.server.SenderStats;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoSource;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.security.SecureRandom;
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
    name = "send",
    description = "Encode a video, or copy one, and send it as protected RTP in real time.",
    footer =
        "%nExample:%n  mendcast send test-scene --to 127.0.0.1:5004 --sdp live.sdp%n  ffplay -protocol_whitelist file,udp,rtp live.sdp")
public final class SendCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          InputOptions.DESCRIPTION
              + " With --copy: H.264 from any of those, or one or more of udp://[HOST]:PORT.")
  private List<String> inputs;

  @Option(
      names = "--copy",
      description = "Protect the input without coding it again. --bitrate is then a ceiling.")
  private boolean copy;

  @Mixin private PassphraseOption passphrase;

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
    LinkKnowledge link =
        coding
            .knowledge(true, audience.isOneViewer(), audience.usesIpv6())
            .reserving(passphrase.isGiven() ? Envelope.BYTES : 0);
    if (passphrase.isGiven() && (audience.servesOthers() || sdp != null)) {
      throw new IllegalArgumentException(
          "only mendcast receive can decrypt, so a passphrase does not go with --rtsp, --publish or --sdp");
    }
    if (copy) {
      CopySettings settings =
          new CopySettings(
              scheme.linkParts(),
              link,
              coding.namedBitrate().orElse(CopySettings.NO_CEILING),
              passphrase.derive(),
              new SecureRandom().nextLong());
      new CopyRun(command, settings, audience, http)
          .run(scheme, inputs.stream().map(inputOptions::spec).toList(), loop, sdp);
    } else if (inputs.size() > 1) {
      throw new IllegalArgumentException(
          "give one INPUT; only udp:// inputs with --copy can share a link");
    } else {
      encode(inputs.get(0), scheme, link);
    }
    return 0;
  }

  private void encode(String input, SchemeSpec scheme, LinkKnowledge link)
      throws IOException, InterruptedException {
    Optional<Passphrase> secret = passphrase.derive();
    SourceSpec spec = inputOptions.spec(input).withLoop(loop);
    new FileGuard().reads(input).writes(sdp);
    try (StopSignal stop = new StopSignal();
        VideoSource source = inputOptions.open(spec)) {
      EncoderSettings settings =
          coding.inRealTime(
              coding.negotiatedSettings(source.format(), link.feedback()), source.format());
      try (VideoEncoder encoder = Coders.encoder(source.format(), settings, scheme);
          LiveSender sender =
              new LiveSender(
                  source, encoder, settings, scheme, link, audience.outlets(this::tell))) {
        secret.ifPresent(sender::encryptWith);
        if (warmUp.isHurried()) {
          sender.startCold();
        }
        if (sdp != null) {
          audience.writeSdp(sdp, sender::description);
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
        run(sender, source, spec, () -> warmUp.forSending(source.format(), settings, scheme));
        tellTotals(sender.stats(), sender.framesTooSlow(), source.format().frameRate());
      }
    }
  }

  @SuppressWarnings("try") // The resources only need to be open.
  private void run(LiveSender sender, VideoSource source, SourceSpec spec, Runnable preparation)
      throws IOException, InterruptedException {
    SenderStatus status = new SenderStatus(sender);
    // Metrics take a tenth of a second to set up.
    try (Closeable endpoint = http.isGiven() ? serveMetrics(sender) : () -> {}) {
      preparation.run();
      if (spec.isCamera()) {
        CameraBacklog.skipBacklog(source, System::nanoTime);
        sender.expectCamera();
      }
      try (Ticker ticker =
          new Ticker(() -> command.commandLine().getErr().println(status.nextLine()))) {
        sender.run();
      }
    }
    Optional<Throwable> failure = sender.sendFailure();
    if (failure.isPresent()) {
      throw new IOException("cannot send: " + failure.get().getMessage(), failure.get());
    }
  }

  private Closeable serveMetrics(LiveSender sender) throws IOException {
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    SenderMetrics.bind(registry, Tags.empty(), sender);
    audience.server().ifPresent(server -> SenderMetrics.bind(registry, server));
    return http.serve(registry);
  }

  private void tellTotals(SenderStats stats, long tooSlow, FrameRate rate) {
    long reducedFrames = stats.effort().reducedFrames();
    String reduced =
        reducedFrames == 0 ? "" : "; " + reducedFrames + " frames were coded at a lower effort";
    String dropped =
        (tooSlow == 0
                ? ""
                : "; " + tooSlow + " frames were dropped to keep up (try a smaller --size)")
            + (stats.droppedFrames() == tooSlow
                ? ""
                : "; "
                    + (stats.droppedFrames() - tooSlow)
                    + " frames were skipped for a full link");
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
