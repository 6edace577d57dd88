package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.v1.LinkReport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides the wire rate and its plan, from the receiver's reports or from what the user expects.
 */
final class Controller {
  /** How far back repair reaches, and the receiver can mend. */
  static final double HORIZON_SECONDS = 0.9;

  private static final double USUAL_LATENCY_SECONDS = 0.1;
  private static final double USUAL_ROUND_TRIP_SECONDS = 0.1;
  private static final long PLAN_INTERVAL_NANOS = 250_000_000;
  private static final int FIRST_STEPS = 12;
  private static final long SILENCE_NANOS = 3_000_000_000L;
  private static final long MISSED_NANOS = 500_000_000;

  private final Protection protection;
  private final double framesPerSecond;
  private final boolean described;
  private final LinkEstimate estimate;
  private final Congestion congestion;
  private final Planner planner;
  private final Deque<Double> roundTrips = new ArrayDeque<>();
  private @Nullable LinkReport report;
  private long reportNanos;
  private long plannedNanos;
  private Situation situation;
  private Plan plan;
  private double videoShare;

  /** {@code rate} is the wire rate, or at a fixed QP a guess of it. */
  Controller(
      Protection protection,
      Optional<LinkQuality> expected,
      double framesPerSecond,
      long rate,
      long nowNanos) {
    this.protection = protection;
    this.framesPerSecond = framesPerSecond;
    described = expected.isPresent();
    estimate = new LinkEstimate(expected.orElse(LinkEstimate.UNKNOWN));
    congestion = new Congestion(rate);
    planner = new Planner(protection.parts());
    plannedNanos = nowNanos;
    situation = situation(nowNanos);
    plan = planner.best(situation, FIRST_STEPS);
    videoShare = new Forecast(situation, plan).videoShare();
  }

  void onReport(LinkReport next, double ownDelaySeconds, long nowNanos) {
    LinkReport before = report != null ? report : LinkReport.getDefaultInstance();
    double seconds = (next.getMicros() - before.getMicros()) / 1e6;
    // A count that runs backward is a report that was overtaken, or after a silence a new
    // receiver's.
    if (seconds > 0 && next.getBytes() >= before.getBytes()) {
      boolean wasQueueing = congestion.isQueueing();
      congestion.update(
          8.0 * (next.getBytes() - before.getBytes()) / (1 - estimate.link().loss()),
          seconds,
          next.getQueueMicros() / 1e6 - ownDelaySeconds);
      estimate.update(before, next, seconds, wasQueueing || congestion.isQueueing());
    } else if (nowNanos - reportNanos < PLAN_INTERVAL_NANOS) {
      return;
    }
    report = next;
    reportNanos = nowNanos;
  }

  void onRoundTrip(Duration measured) {
    roundTrips.add(measured.toNanos() / 1e9);
    if (roundTrips.size() > 7) {
      roundTrips.remove();
    }
  }

  /** The median, as nothing guards the measurements against flipped bits. */
  double roundTripSeconds() {
    return roundTrips.stream()
        .sorted()
        .skip(roundTrips.size() / 2)
        .findFirst()
        .orElse(USUAL_ROUND_TRIP_SECONDS);
  }

  boolean hearsReceiver(long nowNanos) {
    return report != null && nowNanos - reportNanos < SILENCE_NANOS;
  }

  /** Whether a receiver that used to report has stopped. */
  boolean missesReceiver(long nowNanos) {
    return report != null && nowNanos - reportNanos > MISSED_NANOS;
  }

  /** Call it before each picture. */
  void review(long nowNanos) {
    Situation next = situation(nowNanos);
    boolean turned = next.resends() != situation.resends();
    if (turned || (nowNanos - plannedNanos >= PLAN_INTERVAL_NANOS && !next.equals(situation))) {
      situation = next;
      plannedNanos = nowNanos;
      plan = planner.best(next, turned ? 3 : 1);
      videoShare = new Forecast(next, plan).videoShare();
    }
  }

  private Situation situation(long nowNanos) {
    double latency = report == null ? USUAL_LATENCY_SECONDS : report.getLatencyMicros() / 1e6;
    double roundTrip =
        protection.resends() && hearsReceiver(nowNanos) ? roundTripSeconds() : Double.NaN;
    return new Situation(
        estimate.link(),
        congestion.rate() / 8.0 / framesPerSecond,
        latency * framesPerSecond,
        roundTrip * framesPerSecond,
        Math.max(3, HORIZON_SECONDS * framesPerSecond));
  }

  Plan plan() {
    return plan;
  }

  LinkQuality link() {
    return estimate.link();
  }

  double videoShare() {
    return Math.max(0.1, videoShare);
  }

  Congestion congestion() {
    return congestion;
  }

  ProtectionStats.Reason reason() {
    if (congestion.isLimiting()) {
      return ProtectionStats.Reason.CONGESTED;
    }
    return estimate.isMeasured()
        ? ProtectionStats.Reason.MEASURED
        : described ? ProtectionStats.Reason.EXPECTED : ProtectionStats.Reason.ASSUMED;
  }
}
