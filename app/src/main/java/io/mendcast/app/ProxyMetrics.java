package io.mendcast.app;

import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Locale;

/** The {@code mendcast_proxy_*} metrics. */
final class ProxyMetrics {
  private ProxyMetrics() {}

  static void bind(MeterRegistry registry, Tags tags, LossyProxy proxy) {
    Meters<LossyProxy> meters = new Meters<>(registry, "mendcast.proxy.", tags, proxy);
    meters.gauge("clients", "Clients held now", p -> p.stats().clients());
    meters.counter(
        "send.failures", "Packets that the system refused to send", p -> p.stats().sendFailures());
    for (Direction way : Direction.values()) {
      bind(meters.tagged("direction", way.name().toLowerCase(Locale.ROOT)), way);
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
        "Packets dropped by a full queue",
        p -> p.stats().of(way).overflowed());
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
