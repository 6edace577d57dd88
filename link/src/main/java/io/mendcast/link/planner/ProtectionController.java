package io.mendcast.link.planner;

import io.mendcast.link.congestion.BandwidthEstimator;
import io.mendcast.link.fec.FecEncoder;
import io.mendcast.proto.v1.LinkReport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Decides the wire rate and its plan, from the receiver's reports or from what the user expects.
 */
public final class ProtectionController {

  /** Where the plan's view of the link comes from. */
  public enum Basis {
    ASSUMED,
    EXPECTED,
    MEASURED,
    CONGESTED
  }

  private static final double USUAL_LATENCY_SECONDS = 0.1;
  private static final double USUAL_ROUND_TRIP_SECONDS = 0.1;

  /** See {@link PlannerInput#lossError}. */
  private static final double USUAL_LOSS_ERROR = 4.5;

  private static final double DAMAGE_MEMORY_SECONDS = 0.5;
  private static final long PLAN_INTERVAL_NANOS = 250_000_000;
  private static final int FIRST_STEPS = 12;
  private static final double COPY_HEADERS = 1.05;

  /** A link with a short queue shows overload only as loss, which more FEC would make worse. */
  private static final double OVERLOAD_LOSS = 0.35;

  private static final long SILENCE_NANOS = 3_000_000_000L;
  private static final long MISSED_NANOS = 500_000_000;

  /** What a full queue has dropped is missed only when the packets behind it arrive. */
  private static final long OVERFLOW_MEMORY_NANOS = 400_000_000;

  private final LinkConfig config;

  private final LossEstimator estimate;
  private final BandwidthEstimator bandwidth;
  private final Planner planner;
  private final Deque<Double> roundTrips = new ArrayDeque<>();
  private @Nullable LinkReport report;
  private double ownDelaySeconds;
  private long reportNanos;
  private long arrivalsNanos = Long.MIN_VALUE;
  private long queueingNanos = Long.MIN_VALUE;
  private long plannedNanos;
  private PlannerInput input;
  private ProtectionPlan plan;
  private double mediaShare;
  private double meanDamage = Math.log1p(USUAL_LOSS_ERROR);

  public ProtectionController(LinkConfig config, long nowNanos) {
    this.config = config;
    estimate = new LossEstimator(config.expected().orElse(LossEstimator.UNKNOWN));
    bandwidth = new BandwidthEstimator(config.maxBitrate());
    planner = new Planner(config);
    plannedNanos = nowNanos;
    input = input(nowNanos);
    plan = planner.best(input, FIRST_STEPS);
    mediaShare = new CostModel(input, plan).mediaShare();
  }

  /** Call it when arrival times come. While they do, they set the rate, and reports do not. */
  public void onArrivals(long nowNanos) {
    arrivalsNanos = nowNanos;
  }

  public void onReport(LinkReport next, double ownDelaySeconds, long nowNanos) {
    LinkReport before = report != null ? report : LinkReport.getDefaultInstance();
    double seconds = (next.getMicros() - before.getMicros()) / 1e6;
    // A count that runs backward is a report that was overtaken, or after a silence a new
    // receiver's.
    if (seconds > 0 && next.getBytes() >= before.getBytes()) {
      boolean wasQueueing = bandwidth.isQueueing();
      if (nowNanos - SILENCE_NANOS >= arrivalsNanos) {
        bandwidth.update(
            8.0 * (next.getBytes() - before.getBytes()) / (1 - estimate.link().loss()),
            seconds,
            next.getQueueMicros() / 1e6 - ownDelaySeconds);
      }
      estimate.update(
          before,
          next,
          seconds,
          wasQueueing
              || bandwidth.isQueueing()
              || nowNanos - OVERFLOW_MEMORY_NANOS < queueingNanos);
    } else if (nowNanos - reportNanos < PLAN_INTERVAL_NANOS) {
      return;
    }
    report = next;
    reportNanos = nowNanos;
    this.ownDelaySeconds = ownDelaySeconds;
  }

  public void onRoundTrip(Duration measured) {
    roundTrips.add(measured.toNanos() / 1e9);
    if (roundTrips.size() > 7) {
      roundTrips.remove();
    }
  }

  /** The median, as nothing protects the measurements against flipped bits. */
  public double roundTripSeconds() {
    return roundTrips.stream()
        .sorted()
        .skip(roundTrips.size() / 2)
        .findFirst()
        .orElse(USUAL_ROUND_TRIP_SECONDS);
  }

  public boolean hearsReceiver(long nowNanos) {
    return report != null && nowNanos - Math.max(reportNanos, arrivalsNanos) < SILENCE_NANOS;
  }

  /** Whether a receiver that used to report has stopped. */
  public boolean missesReceiver(long nowNanos) {
    return report != null && nowNanos - Math.max(reportNanos, arrivalsNanos) > MISSED_NANOS;
  }

  /** Takes a frame's {@link PlannerInput#lossError}. */
  public void onFrameCoded(double lossError) {
    meanDamage +=
        (Math.log1p(lossError) - meanDamage)
            / (1 + DAMAGE_MEMORY_SECONDS * config.framesPerSecond());
  }

  /** Call it before each picture. */
  public void review(long nowNanos) {
    queueingNanos =
        bandwidth.isQueueing() && nowNanos - SILENCE_NANOS < arrivalsNanos
            ? nowNanos
            : queueingNanos;
    PlannerInput next = input(nowNanos);
    boolean turned = next.usesRtx() != input.usesRtx();
    if (turned || (nowNanos - plannedNanos >= PLAN_INTERVAL_NANOS && !next.equals(input))) {
      input = next;
      plannedNanos = nowNanos;
      plan = planner.best(next, turned ? 3 : 1);
      mediaShare = new CostModel(next, plan).mediaShare();
    }
  }

  /**
   * Plans for media that comes at a rate of its own, in bits a second. Returns whether the ceiling
   * and the link have room for that plan.
   *
   * @param missingCost see {@link CopyPlanner#best}
   */
  public boolean reviewCopy(double mediaRate, double missingCost, long nowNanos) {
    PlannerInput usual = input(nowNanos);
    input =
        new PlannerInput(
            usual.link(),
            mediaRate / 8 / config.framesPerSecond(),
            usual.latencyFrames(),
            usual.roundTripFrames(),
            usual.horizonFrames(),
            usual.lossError(),
            usual.guessed());
    double withoutFec = mediaRate * COPY_HEADERS / (input.usesRtx() ? 1 - input.link().loss() : 1);
    boolean overloaded =
        bandwidth.isQueueing() || (estimate.isMeasured() && input.link().loss() > OVERLOAD_LOSS);
    double room = overloaded ? 0 : bandwidth.rate() / Math.max(1, withoutFec) - 1;
    plan = CopyPlanner.best(config, input, missingCost, Double.POSITIVE_INFINITY);
    boolean fits = plan.fecRatio() <= room && !overloaded;
    plan = fits ? plan : CopyPlanner.best(config, input, missingCost, room);
    return fits;
  }

  /** The receiver's playout buffer. */
  public double latencySeconds() {
    return report == null ? USUAL_LATENCY_SECONDS : report.getLatencyMicros() / 1e6;
  }

  private PlannerInput input(long nowNanos) {
    double framesPerSecond = config.framesPerSecond();
    // The time that the slower pictures spend on being coded comes out of the playout buffer.
    double latency =
        Math.max(
            0,
            latencySeconds()
                - Math.min(latencySeconds() / 3, Math.rint(50 * ownDelaySeconds) / 100));
    double roundTrip = config.rtx() && hearsReceiver(nowNanos) ? roundTripSeconds() : Double.NaN;
    return new PlannerInput(
        estimate.link(),
        bandwidth.rate() / 8.0 / framesPerSecond,
        latency * framesPerSecond,
        roundTrip * framesPerSecond,
        Math.max(3, FecEncoder.WINDOW_SECONDS * framesPerSecond),
        // In coarse steps, since any change of the input makes for a new plan.
        Math.expm1(Math.rint(2 * meanDamage) / 2),
        config.expected().isPresent() && !estimate.isMeasured());
  }

  public ProtectionPlan plan() {
    return plan;
  }

  public LinkConditions link() {
    return estimate.link();
  }

  public double mediaShare() {
    return Math.max(0.1, mediaShare);
  }

  public BandwidthEstimator bandwidth() {
    return bandwidth;
  }

  public Basis basis() {
    if (bandwidth.isLimiting()) {
      return Basis.CONGESTED;
    }
    return estimate.isMeasured()
        ? Basis.MEASURED
        : config.expected().isPresent() ? Basis.EXPECTED : Basis.ASSUMED;
  }
}
