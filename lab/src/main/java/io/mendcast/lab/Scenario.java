package io.mendcast.lab;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.SourceSpec;
import java.time.Duration;
import java.util.Optional;

/**
 * All that decides a simulated run but its seed.
 *
 * @param input is read once to send and once to score, so it must be repeatable, and must end
 * @param coding its bit rate is the wire rate
 * @param latency the receiver's playout buffer
 * @param expected what the encoder is told of the link, which need not be the truth
 */
public record Scenario(
    SourceSpec input,
    EncoderSettings coding,
    SchemeSpec scheme,
    ChannelSettings channel,
    Duration latency,
    Concealment concealment,
    Optional<LinkQuality> expected) {
  public Scenario {
    if (!input.isRepeatable()) {
      throw new IllegalArgumentException("a simulation needs an input that can be read again");
    }
  }

  /** With an encoder that is told nothing of the link. */
  public Scenario(
      SourceSpec input,
      EncoderSettings coding,
      SchemeSpec scheme,
      ChannelSettings channel,
      Duration latency,
      Concealment concealment) {
    this(input, coding, scheme, channel, latency, concealment, Optional.empty());
  }

  public Scenario withScheme(SchemeSpec other) {
    return new Scenario(input, coding, other, channel, latency, concealment, expected);
  }

  public Scenario withChannel(ChannelSettings other) {
    return new Scenario(input, coding, scheme, other, latency, concealment, expected);
  }
}
