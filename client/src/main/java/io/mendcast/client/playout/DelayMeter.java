package io.mendcast.client.playout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The distribution of the delay from capture to display, over all pictures and over the latest. */
public final class DelayMeter {
  private static final int RECENT_PICTURES = 60;
  private static final long LONGEST_MILLIS = 60_000;

  /** In milliseconds, and NaN before the first picture. */
  public record Percentiles(double p50, double p95) {
    public static final Percentiles NONE = new Percentiles(Double.NaN, Double.NaN);
  }

  /** How many pictures had each delay. */
  private final NavigableMap<Long, Long> all = new TreeMap<>();

  private final NavigableMap<Long, Long> recent = new TreeMap<>();
  private final Deque<Long> latest = new ArrayDeque<>();
  private long count;
  private Percentiles overall = Percentiles.NONE;
  private Percentiles lately = Percentiles.NONE;

  public void add(long delayNanos) {
    long millis = Math.min(LONGEST_MILLIS, Math.round(delayNanos / 1e6));
    all.merge(millis, 1L, Long::sum);
    recent.merge(millis, 1L, Long::sum);
    latest.add(millis);
    if (latest.size() > RECENT_PICTURES) {
      recent.computeIfPresent(
          latest.remove(), (unused, pictures) -> pictures > 1 ? pictures - 1 : null);
    }
    overall = percentiles(all, ++count);
    lately = percentiles(recent, latest.size());
  }

  public Percentiles overall() {
    return overall;
  }

  public Percentiles recent() {
    return lately;
  }

  private static Percentiles percentiles(NavigableMap<Long, Long> counts, long total) {
    return new Percentiles(atRank(counts, 0.5 * total), atRank(counts, 0.95 * total));
  }

  private static double atRank(NavigableMap<Long, Long> counts, double rank) {
    long seen = 0;
    for (Map.Entry<Long, Long> entry : counts.entrySet()) {
      seen += entry.getValue();
      if (seen >= rank) {
        return entry.getKey().doubleValue();
      }
    }
    return Double.NaN;
  }
}
