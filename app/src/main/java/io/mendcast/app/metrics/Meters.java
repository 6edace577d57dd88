package io.mendcast.app.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * Registers meters that read a running program at each scrape. The registry holds {@code subject}
 * only weakly.
 */
record Meters<T>(MeterRegistry registry, String prefix, Tags tags, T subject) {
  Meters<T> tagged(String key, String value) {
    return new Meters<>(registry, prefix, tags.and(key, value), subject);
  }

  void counter(String name, String help, ToDoubleFunction<T> total) {
    FunctionCounter.builder(prefix + name, subject, total)
        .description(help)
        .tags(tags)
        .register(registry);
  }

  void gauge(String name, String help, ToDoubleFunction<T> value) {
    Gauge.builder(prefix + name, subject, value).description(help).tags(tags).register(registry);
  }

  void timer(String name, String help, ToLongFunction<T> count, ToDoubleFunction<T> totalNanos) {
    FunctionTimer.builder(prefix + name, subject, count, totalNanos, TimeUnit.NANOSECONDS)
        .description(help)
        .tags(tags)
        .register(registry);
  }
}
