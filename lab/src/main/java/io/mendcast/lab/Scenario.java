package io.mendcast.lab;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Script;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.video.SourceSpec;
import java.time.Duration;

/**
 * All that decides a simulated run but its seed.
 *
 * @param input is read once to send and once to score, so it must be repeatable, and must end
 * @param coding its bit rate is the wire rate
 * @param latency the receiver's playout buffer
 * @param mending whether the receiver uses packets that come after their picture was shown
 * @param script what the link follows beyond {@code channel}
 */
public record Scenario(
    SourceSpec input,
    EncoderSettings coding,
    SchemeSpec scheme,
    ChannelSettings channel,
    Duration latency,
    Concealment concealment,
    LinkKnowledge knowledge,
    boolean mending,
    Script script) {
  public Scenario {
    if (!input.isRepeatable()) {
      throw new IllegalArgumentException("a simulation needs an input that can be read again");
    }
  }

  /** On a link that does not change. */
  public Scenario(
      SourceSpec input,
      EncoderSettings coding,
      SchemeSpec scheme,
      ChannelSettings channel,
      Duration latency,
      Concealment concealment,
      LinkKnowledge knowledge,
      boolean mending) {
    this(input, coding, scheme, channel, latency, concealment, knowledge, mending, Script.NONE);
  }

  /** With feedback and mending. */
  public Scenario(
      SourceSpec input,
      EncoderSettings coding,
      SchemeSpec scheme,
      ChannelSettings channel,
      Duration latency,
      Concealment concealment) {
    this(input, coding, scheme, channel, latency, concealment, LinkKnowledge.FEEDBACK, true);
  }

  /** A scheme that is defined for Baseline profile gets that. */
  public Scenario withScheme(SchemeSpec other) {
    return new Scenario(
        input,
        other.allowsHighProfile() ? coding : coding.withProfile(Profile.BASELINE),
        other,
        channel,
        latency,
        concealment,
        knowledge,
        mending,
        script);
  }

  public Scenario withChannel(ChannelSettings other) {
    return new Scenario(
        input, coding, scheme, other, latency, concealment, knowledge, mending, script);
  }

  public Scenario withScript(Script other) {
    return new Scenario(
        input, coding, scheme, channel, latency, concealment, knowledge, mending, other);
  }

  public Scenario withKnowledge(LinkKnowledge other) {
    return new Scenario(
        input, coding, scheme, channel, latency, concealment, other, mending, script);
  }

  public Scenario withMending(boolean other) {
    return new Scenario(
        input, coding, scheme, channel, latency, concealment, knowledge, other, script);
  }
}
