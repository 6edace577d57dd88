package io.mendcast.app.receive;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.FrameProgress;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.console.Status;
import io.mendcast.app.console.WebConsole;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.metrics.ReceiverMetrics;
import io.mendcast.app.options.ConcealOption;
import io.mendcast.app.options.InputOptions;
import io.mendcast.app.options.LatencyOption;
import io.mendcast.app.options.PassphraseOption;
import io.mendcast.app.relay.Handover;
import io.mendcast.app.relay.RelayOptions;
import io.mendcast.app.report.ReportOptions;
import io.mendcast.app.warmup.JitWarmUp;
import io.mendcast.client.LiveReceiver;
import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Report;
import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.client.capture.Capture;
import io.mendcast.client.capture.CapturedStream;
import io.mendcast.codec.Codec;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.resilience.Coders;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "receive",
    description =
        "Receive, play out and score an H.264 or H.263 RTP stream, live or from a capture.",
    footer = "%nExample:%n  mendcast receive --listen 5004 --output - | ffplay -")
public final class ReceiveCommand implements Callable<Integer> {

  @Spec private CommandSpec command;

  @Mixin private StreamOptions stream;

  @Mixin private LatencyOption playout;

  @Option(
      names = "--reference",
      paramLabel = "INPUT",
      description = "The sender's input, to score PSNR and SSIM against. It loops when it ends.")
  private @Nullable String reference;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write one picture for each frame period: a .y4m, a .yuv, or - for standard output.")
  private @Nullable String output;

  @Mixin private ReportOptions reports;

  @Mixin private CaptureOptions captures;

  @Option(
      names = "--idle-exit",
      paramLabel = "TIME",
      description = "End when the stream has been silent this long (default: run until Ctrl-C).")
  private @Nullable Duration idleExit;

  @Mixin private RelayOptions relay;
  @Mixin private PassphraseOption passphrase;
  @Mixin private InputOptions input;
  @Mixin private ConcealOption conceal;
  @Mixin private JitWarmUp warmUp;
  @Mixin private HttpOption http;

  /** What is being played, for the report. */
  private String subject = "";

  /** Null until the receiver has started. */
  private @Nullable Supplier<ReceiverStats> figures;

  @Override
  @SuppressWarnings("try") // The reports only need to be closed.
  public Integer call() throws IOException, InterruptedException {
    Path capture = stream.capture();
    FileGuard guard = new FileGuard().reads(reference).reads(stream.sdpFile());
    captures.check(guard, capture);
    reports.check(
        guard.writes(output).writes(relay.recordFile()), "packets_missed", "datagrams_forwarded");
    FileGuard.requireWritable(relay.recordFile());
    try (StreamOptions connection = stream;
        StopSignal signal = new StopSignal();
        ReportOptions closed = reports;
        ReceiverFiles files = new ReceiverFiles(output, this::tell)) {
      Optional<Passphrase> secret = passphrase.derive();
      ReceiverSettings settings =
          new ReceiverSettings(
              playout.latency().toNanos(),
              new SecureRandom().nextInt(),
              stream.describe(),
              playout.mends());
      Consumer<ShownFrame> viewer =
          frame -> {
            files.show(frame);
            reports.show(frame);
          };
      try {
        if (capture == null) {
          playLive(settings, secret, viewer, signal);
        } else {
          playCapture(capture, settings, secret, viewer, signal);
        }
      } catch (IOException | RuntimeException e) {
        // A run that could not start spoils no earlier one's files.
        if (figures != null) {
          reports.write(
              subject, Report.of(figures.get()), Optional.of(String.valueOf(e.getMessage())));
        }
        throw e;
      }
      Report report = Report.of(Objects.requireNonNull(figures).get());
      reports.write(subject, report, Optional.empty());
      return reports.judge(report);
    }
  }

  private void playCapture(
      Path file,
      ReceiverSettings settings,
      Optional<Passphrase> secret,
      Consumer<ShownFrame> viewer,
      StopSignal signal)
      throws IOException {
    if (relay.isAsked() || http.isGiven()) {
      throw new IllegalArgumentException(
          "a capture plays in virtual time, so it can be neither handed on nor watched with --http; use --output and --report");
    }
    Capture capture = captures.open(file);
    CapturedStream chosen = captures.choose(capture);
    subject = file.getFileName() + ": " + chosen;
    tell("playing " + chosen);
    captures.reportLoss(chosen);
    Receiver receiver;
    try (Scorer scorer = scorer();
        FrameProgress progress = new FrameProgress(command.commandLine().getErr())) {
      receiver =
          new Receiver(
              settings,
              codec -> Coders.decoder(codec, conceal.concealment()),
              scorer,
              viewer.andThen(frame -> progress.step()),
              reply -> {},
              capture.startNanos());
      secret.ifPresent(receiver::decryptWith);
      figures = receiver::stats;
      capture.play(chosen, receiver, signal::isRequested);
    }
    conclude(
        receiver.stats(),
        new ReceiverStatus(command.commandLine().getErr(), secret.isPresent()),
        true);
  }

  @SuppressWarnings("try") // The endpoint and the status line work in the background.
  private void playLive(
      ReceiverSettings settings,
      Optional<Passphrase> secret,
      Consumer<ShownFrame> viewer,
      StopSignal signal)
      throws IOException, InterruptedException {
    boolean decodes =
        !relay.isAsked() || output != null || reference != null || reports.needsFrames();
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    ReceiverMetrics metrics = new ReceiverMetrics(registry, Tags.empty());
    Function<Codec, VideoDecoder> decoders =
        codec -> metrics.timed(Coders.decoder(codec, conceal.concealment()));
    WebConsole console = new WebConsole();
    Consumer<ShownFrame> page = console::show;
    try (Scorer scorer = scorer();
        LiveReceiver receiver =
            new LiveReceiver(
                stream.address(settings.description()),
                settings,
                decoders,
                scorer,
                page.andThen(viewer));
        Handover handover = relay.open(receiver, this::tell);
        Closeable endpoint = http.serve(registry, console.routes())) {
      secret.ifPresent(receiver::decryptWith);
      if (relay.isAsked()) {
        receiver.relayTo(handover, decodes);
      }
      receiver.allowOnly(stream.allowedHosts());
      metrics.watch(receiver);
      stream.player().ifPresent(metrics::watch);
      signal.onRequest(receiver::stop);
      signal.onRequest(warmUp::stop);
      if (decodes) {
        warmUp.forReceiving(
            conceal.concealment(),
            scorer != null,
            () -> receiver.hasWork() || (stream.player().isPresent() && warmUp.isStartDue()));
      }
      String doing = stream.start(receiver);
      subject = "A receiver " + doing;
      figures = receiver::stats;
      console.watch(() -> Status.ofReceiver("The receiver is " + doing, receiver.stats()));
      tell(doing);
      ReceiverStatus status =
          new ReceiverStatus(command.commandLine().getErr(), secret.isPresent());
      try (Ticker ticker = new Ticker(() -> status.print(receiver.stats()));
          Ticker charts = new Ticker(console::tick)) {
        receiver.run(idleExit);
      }
      if (stream.player().isPresent()) {
        stream.player().get().rethrow();
      }
      handover.conclude();
      conclude(receiver.stats(), status, decodes);
    }
  }

  private @Nullable Scorer scorer() throws IOException {
    if (reference == null) {
      return null;
    }
    SourceSpec spec = input.spec(reference);
    AtomicBoolean opened = new AtomicBoolean();
    return new Scorer(
        () -> {
          if (!opened.getAndSet(true)) {
            return input.open(spec);
          }
          if (!spec.isRepeatable()) {
            throw new IOException("the reference ends before the stream, and cannot be read again");
          }
          return Sources.open(spec, noticeGivenBefore -> {});
        },
        this::tell);
  }

  private void conclude(ReceiverStats stats, ReceiverStatus status, boolean decodes)
      throws IOException {
    Optional<String> mismatch = status.passphraseMismatch(stats);
    if (mismatch.isPresent()) {
      throw new IOException(status.hasWarned() ? "nothing could be played" : mismatch.get());
    } else if (stats.relayed().forwarded() > 0 && stats.frames().shown() == 0) {
      if (decodes) {
        throw new IOException(
            "the stream was handed on, but it has no picture for --output or --reference");
      }
      tell(ReceiverStatus.relaySummary(stats));
    } else if (stats.macroblocks(Outcome.INTACT)
            + stats.macroblocks(Outcome.REPAIRED)
            + stats.macroblocks(Outcome.RECOVERED)
        > 0) {
      tell(ReceiverStatus.summary(stats));
      if (reference != null && stats.score().frames() == 0) {
        tell("nothing was scored, because the first second is left out");
      }
    } else if (stats.packets().received() > 0) {
      throw new IOException(
          stats.frames().shown() > 0
              ? "RTP arrived, but no picture in it could be decoded: it is encrypted, too damaged, or has no H.264 parameter sets that fit"
              : "RTP arrived, but no H.263 picture, and no H.264 parameter sets and picture; if the sets are only in the sender's SDP file, give --sdp");
    } else if (stats.datagramsIgnored() > 0) {
      throw new IOException("datagrams arrived, but they are not an RTP stream");
    } else {
      tell("nothing arrived");
    }
  }

  private void tell(String message) {
    Failures.tell(command.commandLine(), message);
  }
}
