package io.mendcast.app.channel;

import io.mendcast.app.cli.Values;
import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Turns a scenario's YAML into a timeline for each direction. Loops are unrolled, so that a step
 * that is impossible only in a later pass is refused before any packet flows.
 */
final class ScenarioFile {
  private static final int MOST_STEPS = 100_000;
  private static final int DEEPEST_LOOP = 8;
  private static final int FOREVER = -1;
  private static final List<String> STEP_KEYS =
      Stream.concat(
              Stream.of("at", "for", "ramp", "outage", "repeat", "direction"),
              StepImpairments.KEYS.stream())
          .toList();

  private final Timeline.Builder forward;
  private final Timeline.Builder backward;
  private int stepsTaken;
  private boolean endless;

  private ScenarioFile(ChannelSettings initial) {
    forward = new Timeline.Builder(initial);
    backward = new Timeline.Builder(initial);
  }

  /** The steps change {@code initial}. A mistake is refused with its line and its cause. */
  static Map<Direction, Timeline> parse(String text, ChannelSettings initial) {
    YamlMap root = YamlMap.parse(text, "steps: [{loss: 10%}]");
    if (!root.value("version", version -> version.matches("1(\\.0)?")).orElse(true)) {
      throw root.refusal("version", "this version is unknown; this Mendcast reads version 1");
    }
    root.allowOnly(List.of("version", "repeat", "steps"), "a scenario");
    ScenarioFile file = new ScenarioFile(initial);
    file.loop(root, 0);
    return Map.of(
        Direction.FORWARD, file.forward.build(), Direction.BACKWARD, file.backward.build());
  }

  private void loop(YamlMap loop, int depth) {
    if (depth > DEEPEST_LOOP) {
      throw loop.refusal("loops nest at most " + DEEPEST_LOOP + " deep");
    }
    int count = loop.value("repeat", ScenarioFile::count).orElse(1);
    List<YamlMap> steps = loop.list("steps", "for: 10s");
    // Steps set absolute values, so every pass after the second is like the second.
    int passes = count == FOREVER ? 2 : count;
    Duration pass = Duration.ZERO;
    for (int i = 0; i < passes; i++) {
      Duration start = forward.length();
      steps.forEach(step -> take(step, start, depth));
      pass = forward.length().minus(start);
      if (passes > 1 && pass.isZero()) {
        throw loop.refusal("repeat", "these steps take no time; give them a length with 'for'");
      }
    }
    if (count == FOREVER) {
      forward.loopLast(pass);
      backward.loopLast(pass);
      endless = true;
    }
  }

  private void take(YamlMap step, Duration listStart, int depth) {
    if (endless) {
      throw step.refusal("nothing can follow or repeat a loop that repeats forever");
    }
    if (++stepsTaken > MOST_STEPS) {
      throw step.refusal("the loops come to over " + MOST_STEPS + " steps; use 'repeat: forever'");
    }
    StepImpairments.time(step, "at").ifPresent(time -> waitUntil(step, listStart.plus(time)));
    if (step.has("repeat") || step.has("steps")) {
      step.allowOnly(List.of("at", "repeat", "steps"), "a loop");
      loop(step, depth + 1);
    } else if (step.has("outage")) {
      step.allowOnly(List.of("at", "outage", "direction"), "an outage");
      Duration time = StepImpairments.time(step, "outage").orElseThrow();
      append(step, time, timeline -> timeline.outage(time));
    } else {
      change(step);
    }
  }

  private void change(YamlMap step) {
    step.allowOnly(STEP_KEYS, "a step");
    Impairments patch = StepImpairments.read(step);
    Optional<Duration> ramp = StepImpairments.time(step, "ramp");
    Duration hold = StepImpairments.time(step, "for").orElse(Duration.ZERO);
    if (ramp.isPresent()) {
      if (patch.equals(Impairments.getDefaultInstance())) {
        throw step.refusal("ramp", "a ramp needs a value to reach, such as 'loss: 20%'");
      }
      append(step, ramp.get(), timeline -> timeline.ramp(patch, ramp.get()));
    }
    append(step, hold, timeline -> timeline.hold(patch, hold));
  }

  private void waitUntil(YamlMap step, Duration time) {
    Duration gap = time.minus(forward.length());
    if (gap.isNegative()) {
      throw step.refusal(
          "at", "the steps before this one end " + gap.negated().toMillis() + " ms after its time");
    }
    append(step, gap, timeline -> timeline.hold(Impairments.getDefaultInstance(), gap));
  }

  /** A direction that the step leaves out waits, so that both stay in step. */
  private void append(YamlMap step, Duration time, Consumer<Timeline.Builder> action) {
    Optional<Direction> only = step.value("direction", Direction::parse);
    try {
      for (Direction way : Direction.values()) {
        Timeline.Builder timeline = way == Direction.FORWARD ? forward : backward;
        if (only.orElse(way) == way) {
          action.accept(timeline);
        } else {
          timeline.hold(Impairments.getDefaultInstance(), time);
        }
      }
    } catch (IllegalArgumentException e) {
      throw step.refusal(String.valueOf(e.getMessage()));
    }
  }

  private static int count(String text) {
    if (text.equalsIgnoreCase("forever")) {
      return FOREVER;
    }
    if (!text.matches("[1-9]\\d{0,8}")) {
      throw Values.refusal(text, "write a number of passes from 1 up, or forever");
    }
    return Integer.parseInt(text);
  }
}
