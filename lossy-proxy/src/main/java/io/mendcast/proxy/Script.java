package io.mendcast.proxy;

import java.util.Map;

/**
 * What a link follows beyond its fixed settings, for the directions that have an entry. Its time
 * starts with the link's first datagram.
 */
public record Script(
    Map<Direction, Timeline> timelines,
    Map<Direction, RateTrace> traces,
    Map<Direction, LossPattern> losses) {
  public static final Script NONE = new Script(Map.of(), Map.of(), Map.of());

  public Script {
    timelines = Map.copyOf(timelines);
    traces = Map.copyOf(traces);
    losses = Map.copyOf(losses);
  }
}
