package io.mendcast.app.metrics;

import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** The {@code mendcast_proxy_*} metrics. */
public final class ProxyMetrics {
  private ProxyMetrics() {}

  public static void bind(MeterRegistry registry, Tags tags, LossyProxy proxy) {
    Meters<LossyProxy> meters = new Meters<>(registry, "mendcast.proxy.", tags, proxy);
    meters.gauge("clients", "Clients held now", p -> p.stats().clients());
    meters.counter(
        "send.failures", "Packets that the system refused to send", p -> p.stats().sendFailures());
    for (Direction way : Direction.values()) {
      bind(meters.tagged("direction", way.word()), way);
    }
  }

  private static void bind(Meters<LossyProxy> meters, Direction way) {
    meters.counter(
        "packets.received", "Packets that entered the channel", p -> p.stats().of(way).offered());
    meters.counter(
        "packets.delivered", "Packets that left the channel", p -> p.stats().of(way).delivered());
    meters.counter(
        "packets.lost",
        "Packets dropped because loss was asked for",
        p -> p.stats().of(way).lost());
    meters.counter(
        "packets.overflowed",
        "Packets dropped by the queue of the rate that was asked for",
        p -> p.stats().of(way).overflowed());
    String ownHelp = "Packets that the proxy dropped unasked";
    meters.tagged("cause", "memory").counter("own.drops", ownHelp, p -> p.stats().of(way).shed());
    if (meters.subject().socketDrops(way).isPresent()) {
      meters
          .tagged("cause", "socket")
          .counter("own.drops", ownHelp, p -> p.socketDrops(way).orElse(0));
    }
    meters.counter(
        "packets.corrupted", "Packets with a flipped bit", p -> p.stats().of(way).corrupted());
    meters.counter(
        "packets.reordered",
        "Packets overtaken by a later one",
        p -> p.stats().of(way).reordered());
    meters.counter(
        "packets.duplicated", "Packets that were doubled", p -> p.stats().of(way).duplicated());
    meters.counter(
        "bit.flips",
        "Bits flipped in packets that were not dropped",
        p -> p.stats().of(way).flippedBits());
    meters.counter(
        "wire.bytes",
        "Bytes delivered, with IP and UDP headers",
        p -> p.stats().of(way).wireBytes());
  }
}
