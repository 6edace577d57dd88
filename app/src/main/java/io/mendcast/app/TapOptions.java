package io.mendcast.app;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that record what the link does. */
final class TapOptions {
  @Option(
      names = "--record-loss",
      paramLabel = "FILE",
      description = "Write which packets were dropped, for --replay-loss; - is standard output.")
  private @Nullable String losses;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Write the delivered packets for Wireshark; - is standard output.")
  private @Nullable String capture;

  void check(FileGuard guard) throws IOException {
    guard.writes(losses).writes(capture);
  }

  boolean usesStandardOutput() {
    return "-".equals(losses) || "-".equals(capture);
  }

  /** {@code epochNanosAtZero} is the date at which the link's clock read 0. */
  TapFiles open(long epochNanosAtZero) throws IOException {
    return new TapFiles(losses, capture, epochNanosAtZero);
  }
}
