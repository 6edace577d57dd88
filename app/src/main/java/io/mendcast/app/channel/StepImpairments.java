package io.mendcast.app.channel;

import io.mendcast.app.cli.Values;
import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.Patches;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The impairments in a scenario's step, which are named and written as the flags are. */
final class StepImpairments {
  static final List<String> KEYS =
      List.of(
          "loss",
          "burst",
          "gemodel",
          "ber",
          "spare-bytes",
          "delay",
          "jitter",
          "reorder",
          "duplicate",
          "rate",
          "queue");

  private StepImpairments() {}

  static Impairments read(YamlMap step) {
    Impairments.Builder patch = Impairments.newBuilder();
    step.value("loss", Values::fraction).ifPresent(patch::setLoss);
    step.value("burst", text -> text.equals("0") ? 0 : ChannelValues.burst(text))
        .ifPresent(patch::setBurst);
    step.value("gemodel", ChannelValues::gemodel).ifPresent(patch::setGemodel);
    step.value("ber", Values::fraction).ifPresent(patch::setBer);
    step.value("spare-bytes", StepImpairments::bytes).ifPresent(patch::setSpareBytes);
    time(step, "delay").map(Patches::millis).ifPresent(patch::setDelayMs);
    time(step, "jitter").map(Patches::millis).ifPresent(patch::setJitterMs);
    step.value("reorder", Values::fraction).ifPresent(patch::setReorder);
    step.value("duplicate", Values::fraction).ifPresent(patch::setDuplicate);
    step.value("rate", StepImpairments::rate).ifPresent(patch::setRate);
    time(step, "queue").map(Patches::millis).ifPresent(patch::setQueueMs);
    return patch.build();
  }

  static Optional<Duration> time(YamlMap step, String key) {
    return step.value(key, StepImpairments::time);
  }

  private static Duration time(String text) {
    if (text.startsWith("-")) {
      throw new IllegalArgumentException("a time cannot be negative");
    }
    return Values.duration(text);
  }

  private static double rate(String text) {
    return text.equals("0") || text.equalsIgnoreCase("unlimited")
        ? 0
        : (double) Values.bitrate(text);
  }

  private static int bytes(String text) {
    if (!text.matches("\\d{1,5}")) {
      throw Values.refusal(text, "write a number of bytes, such as 12");
    }
    return Integer.parseInt(text);
  }
}
