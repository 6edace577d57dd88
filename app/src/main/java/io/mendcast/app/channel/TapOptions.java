package io.mendcast.app.channel;

import io.mendcast.app.cli.FileGuard;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that record what the link does. */
public final class TapOptions {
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

  public void check(FileGuard guard) throws IOException {
    guard.writes(losses).writes(capture);
  }

  public boolean usesStandardOutput() {
    return "-".equals(losses) || "-".equals(capture);
  }

  /** {@code epochNanosAtZero} is the date at which the link's clock read 0. */
  public TapFiles open(long epochNanosAtZero) throws IOException {
    return new TapFiles(losses, capture, epochNanosAtZero);
  }
}
