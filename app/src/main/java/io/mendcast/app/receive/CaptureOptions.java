package io.mendcast.app.receive;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.FileGuard;
import io.mendcast.client.capture.Capture;
import io.mendcast.client.capture.CapturedStream;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossRecorder;
import io.mendcast.video.io.OutputFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags for playing a capture. */
final class CaptureOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--stream",
      paramLabel = "N|0xSSRC|:PORT",
      description = "The stream of a capture to play (default: the largest video).")
  private @Nullable String name;

  @Option(
      names = "--record-loss",
      paramLabel = "FILE",
      description =
          "Write which of a captured stream's packets were lost, for the proxy's --replay-loss.")
  private @Nullable String losses;

  /** {@code capture} is null if the stream is live. */
  void check(FileGuard guard, @Nullable Path capture) throws IOException {
    if (capture == null && (name != null || losses != null)) {
      throw new IllegalArgumentException(
          "--stream and --record-loss need a capture, as in: mendcast receive call.pcap");
    }
    guard.reads(capture).writes(losses);
    FileGuard.requireWritable(losses);
  }

  Capture open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          file
              + (Files.exists(file)
                  ? " is not a plain file, and a capture is read more than once"
                  : ": no such file; give a capture or an rtsp:// URL"));
    }
    try {
      Capture capture = new Capture(() -> Files.newInputStream(file));
      capture.notices().forEach(this::tell);
      return capture;
    } catch (IOException e) {
      throw new IOException(
          file + ": " + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
          e);
    }
  }

  /** Lists the streams if there is a choice. */
  CapturedStream choose(Capture capture) throws IOException {
    Optional<CapturedStream> chosen = name == null ? capture.largestVideo() : capture.named(name);
    List<CapturedStream> streams = capture.streams();
    for (int i = 0; i < streams.size() && (streams.size() > 1 || chosen.isEmpty()); i++) {
      tell("stream " + (i + 1) + ": " + streams.get(i));
    }
    if (name != null && chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "the capture has no stream '"
              + name
              + "'; give a number of the list, an SSRC such as 0x1234abcd, or a port such as :5004");
    }
    return chosen.orElseThrow(
        () -> new IOException("no stream of the capture looks like video; name one with --stream"));
  }

  /** Tells the flags that reproduce the stream's loss, and writes its pattern. */
  void reportLoss(CapturedStream stream) throws IOException {
    if (!stream.isRtp()) {
      if (losses != null) {
        throw new IOException(
            "the stream is not RTP, so it has no sequence numbers for --record-loss");
      }
      return;
    }
    tell(
        stream.proxyFlags().isEmpty()
            ? "no packet was lost, reordered or duplicated"
            : "to reproduce this link, give proxy or simulate: " + stream.proxyFlags());
    if (losses != null) {
      try (LossRecorder recorder = new LossRecorder(new OutputFile(losses))) {
        stream.losses().forEach(lost -> recorder.record(Direction.FORWARD, lost));
      }
    }
  }

  private void tell(String message) {
    Failures.tell(command.commandLine(), message);
  }
}
