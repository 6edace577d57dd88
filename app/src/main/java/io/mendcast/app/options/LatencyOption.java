package io.mendcast.app.options;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The flag that sets a receiver's playout buffer. */
public final class LatencyOption {
  public static final Duration USUAL = Duration.ofMillis(100);

  @Option(
      names = "--latency",
      paramLabel = "TIME",
      description =
          "How long a picture waits for its packets, on top of the network's delay (default: 100ms).")
  private Duration latency = USUAL;

  @Option(
      names = "--no-mending",
      description =
          "Drop packets that come after their picture was shown, instead of decoding again.")
  private boolean noMending;

  public boolean mends() {
    return !noMending;
  }

  public Duration latency() {
    return latency;
  }
}
