package io.mendcast.link.congestion;

import io.mendcast.link.math.SlidingMinimum;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.RtcpPacket;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Sizes each frame so that it crosses the link before its playout time, from one receiver's arrival
 * times (RFC 8888). Like SCReAM it bounds the bytes in flight, like Sprout it forecasts the queue
 * from the link's recent service, and like Salsify it gives the encoder a size for each frame.
 */
public final class CongestionController {
  /**
   * What the link has room for.
   *
   * @param rate in bits a second on the wire
   * @param frameBytes the most wire bytes in the next frame; with 0 it is skipped
   * @param pacingRate in bits a second, or 0 for no bound
   */
  public record Allowance(long rate, int frameBytes, long pacingRate) {}

  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long BASE_WINDOW_NANOS = 30 * SECOND_NANOS;
  private static final long STANDING_WINDOW_NANOS = 1_500_000_000;

  /** A queue that never falls below this, though we give way, is another flow's. */
  private static final long FOREIGN_QUEUE_NANOS = 60_000_000;

  /** A link is narrow while it has less than so many times the ceiling, and for a while after. */
  private static final double NARROW_HEADROOM = 4;

  private static final long NARROW_MEMORY_NANOS = 5 * SECOND_NANOS;

  /** On a link that has shown no queue, a shorter silence is more likely a burst of loss. */
  private static final double LONGEST_BURST_SECONDS = 0.4;

  /**
   * A stream that starts into a full queue has not seen the link's own delay, so this is assumed.
   */
  private static final long USUAL_ROUND_TRIP_NANOS = 60_000_000;

  private static final long OPENING_NANOS = 1_500_000_000;

  /** While frames are skipped, a small one still finds out whether the link is back. */
  private static final long PROBE_INTERVAL_NANOS = 150_000_000;

  private static final int PROBE_BYTES = 200;

  private static final long LONGEST_SILENCE_NANOS = 150_000_000;

  private static final double UTILIZATION = 0.9;
  private static final double LEAST_SHARE = 0.3;

  /** The time in which a queue is meant to drain. */
  private static final double DRAIN_SECONDS = 0.13;

  /** The queue that is let stand, in multiples of the jitter. */
  private static final double JITTER_ALLOWANCE = 1.5;

  private static final double HARMLESS_JITTERS = 4;

  /** A frame gets at least so much of the link's time, until it would be so much too late. */
  private static final double LEAST_ROOM_SECONDS = 0.01;

  private static final double MOST_OVERRUN_SECONDS = 0.02;

  /** Added to every flow's rate alike, so that those on one link draw level. In bits a second. */
  private static final double FAIRNESS_RATE = 30_000;

  private static final double MOST_FAIRNESS_SHARE = 0.12;

  /** Of the playout buffer, what a frame may spend on the link. The rest is for the unforeseen. */
  private static final double LATENCY_SHARE = 0.9;

  private static final double LONGEST_QUEUE_SECONDS = 0.3;
  private static final double LEAST_RATE = 40_000;
  private static final double PACING_GAIN = 2.5;

  private final long ceiling;
  private final double periodSeconds;
  private final InFlight inFlight = new InFlight();
  private @Nullable Path path;
  private long sentNanos;
  private double rate;
  private double lastQueueSeconds;
  private boolean queueing;

  public CongestionController(long ceiling, double framesPerSecond) {
    this.ceiling = ceiling;
    periodSeconds = 1 / framesPerSecond;
    rate = (double) ceiling;
  }

  /** {@code bytes} include IP and UDP. */
  public void onSent(int ssrc, int sequence, int bytes, long nowNanos) {
    inFlight.add(new InFlight.Packet(ssrc, sequence, bytes, nowNanos));
    sentNanos = nowNanos;
  }

  /** Returns when the oldest packet was sent that now turns out to be lost. */
  public OptionalLong onFeedback(RtcpPacket.CongestionFeedback feedback, long nowNanos) {
    if (path == null || path.receiverSsrc != feedback.ssrc() || !isActive(nowNanos)) {
      path = new Path(feedback, nowNanos);
    }
    Path current = path;
    if (!current.advance(feedback.reportTime(), nowNanos)) {
      return OptionalLong.empty();
    }
    List<InFlight.Packet> settled = inFlight.settle(feedback.streams(), current.reportNanos);
    settled.forEach(packet -> current.add(packet, nowNanos));
    return settled.stream()
        .filter(packet -> packet.lost)
        .mapToLong(packet -> packet.sentNanos)
        .findFirst();
  }

  /** Drops all that reports have shown, and stays inactive until the next. */
  public void reset() {
    path = null;
    queueing = false;
    inFlight.packets().clear();
  }

  /** Whether a receiver has sent arrival times in the last few seconds. */
  public boolean isActive(long nowNanos) {
    return path != null && nowNanos - path.heardNanos < 3 * SECOND_NANOS;
  }

  public boolean isNarrow(long nowNanos) {
    return path != null && nowNanos < path.narrowUntilNanos;
  }

  /** Whether the link was too full for more when the last frame was due. */
  public boolean isQueueing() {
    return queueing;
  }

  /**
   * The numbers of the stream's last packets that should have arrived by the latest report. The
   * receiver cannot miss them until another follows. On a narrow link they are more likely queued.
   */
  public List<Integer> overdue(int ssrc, long nowNanos) {
    Path current = path;
    if (current == null || current.base.isEmpty() || isNarrow(nowNanos)) {
      return List.of();
    }
    long limitNanos =
        current.reportNanos
            - current.baseNanos(nowNanos)
            - Math.round(1e9 * (0.003 + 4 * current.capacity.jitterSeconds()));
    return inFlight.packets().stream()
        .filter(packet -> packet.ssrc == ssrc && packet.sentNanos < limitNanos)
        .map(packet -> packet.sequence)
        .toList();
  }

  /** Call it before each frame, while it {@link #isActive}. */
  public Allowance nextFrame(double latencySeconds, long nowNanos) {
    Path current = Objects.requireNonNull(path);
    if (current.base.isEmpty()) {
      return new Allowance(Math.round(rate), Integer.MAX_VALUE, 0);
    }

    long baseNanos = current.baseNanos(nowNanos);

    if (!isNarrow(nowNanos) && !isStalled(current, baseNanos)) {
      rate = (double) ceiling;
      queueing = false;
      return new Allowance(ceiling, Integer.MAX_VALUE, 0);
    }

    double capacity = Math.min(NARROW_HEADROOM * ceiling, current.capacity.bitsPerSecond());
    double queue =
        Math.max(
            0,
            queueSeconds(current, baseNanos, capacity, nowNanos)
                - current.harmlessSeconds(latencySeconds));
    double allowance = JITTER_ALLOWANCE * current.capacity.jitterSeconds();
    // Over two frames, since the encoder makes them large and small by turns.
    double share =
        Math.max(
            LEAST_SHARE,
            UTILIZATION + (allowance - (queue + lastQueueSeconds) / 2) / DRAIN_SECONDS);
    lastQueueSeconds = Math.min(queue, DRAIN_SECONDS / 2);
    rate = share * capacity + Math.min(FAIRNESS_RATE, MOST_FAIRNESS_SHARE * capacity);
    double room =
        Math.max(
                1.5 * periodSeconds,
                Math.min(LONGEST_QUEUE_SECONDS, LATENCY_SHARE * latencySeconds))
            - queue;
    if (current.competing != null) {
      rate =
          Math.max(
              share * capacity * UTILIZATION, current.competing.next((double) ceiling, nowNanos));
      room += LONGEST_QUEUE_SECONDS;
    }
    rate = Math.min((double) ceiling, Math.max(LEAST_RATE, rate));
    queueing = room <= 0;

    int bytes =
        room > -MOST_OVERRUN_SECONDS
            ? (int) Math.max(PROBE_BYTES, Math.max(room, LEAST_ROOM_SECONDS) * capacity / 8)
            : nowNanos - sentNanos >= PROBE_INTERVAL_NANOS ? PROBE_BYTES : 0;
    return new Allowance(
        Math.round(rate), bytes, Math.round(PACING_GAIN * Math.max(capacity, rate)));
  }

  /** Whether the link has delivered nothing for longer than a burst of loss would explain. */
  private boolean isStalled(Path current, long baseNanos) {
    return inFlight.packets().stream()
        .limit(1)
        .anyMatch(
            next ->
                current.reportNanos - Math.max(next.sentNanos + baseNanos, current.lastArrivalNanos)
                    > LONGEST_BURST_SECONDS * SECOND_NANOS);
  }

  /** How long a packet that left now would wait behind those in flight. */
  private double queueSeconds(Path current, long baseNanos, double capacity, long nowNanos) {
    double free = (current.lastArrivalNanos - baseNanos - nowNanos) / 1e9;
    // Reports that stop are most likely caught in the same outage.
    long silenceNanos = Math.max(0, nowNanos - current.heardNanos - LONGEST_SILENCE_NANOS);
    double reported = (current.reportNanos + silenceNanos - baseNanos - nowNanos) / 1e9;
    for (InFlight.Packet packet : inFlight.packets()) {
      free =
          Math.max(
              reported,
              Math.max(free, (packet.sentNanos - nowNanos) / 1e9) + 8.0 * packet.bytes / capacity);
    }
    return Math.max(0, free);
  }

  /**
   * What one receiver's reports have shown. A transit includes the offset between the two clocks.
   */
  private final class Path {
    final int receiverSsrc;
    final long firstNanos;
    final long assumedBaseNanos;
    final SlidingMinimum base = new SlidingMinimum(BASE_WINDOW_NANOS);
    final SlidingMinimum standing = new SlidingMinimum(STANDING_WINDOW_NANOS);
    final SlidingMinimum negatedTransit = new SlidingMinimum(3 * SECOND_NANOS);
    final CapacityEstimator capacity = new CapacityEstimator();
    @Nullable CompetingRate competing;
    int reportTime;
    long reportNanos;
    long heardNanos;
    long lastArrivalNanos;
    long narrowUntilNanos = Long.MIN_VALUE;
    boolean followsGap = true;
    boolean missedStart;

    Path(RtcpPacket.CongestionFeedback first, long nowNanos) {
      receiverSsrc = first.ssrc();
      reportTime = first.reportTime();
      firstNanos = nowNanos;
      reportNanos = nowNanos;
      assumedBaseNanos = USUAL_ROUND_TRIP_NANOS;
    }

    /** Returns false for a report that another has overtaken. */
    boolean advance(int time, long nowNanos) {
      if (time - reportTime < 0) {
        return false;
      }
      reportNanos += NtpTime.compactToNanos(time - reportTime);
      reportTime = time;
      heardNanos = nowNanos;
      return true;
    }

    /**
     * Jitter looks like a queue. It is let pass so far as no packet has lately been late for it.
     */
    double harmlessSeconds(double latencySeconds) {
      double longestWait = (-negatedTransit.get() - base.get()) / 1e9;
      return longestWait < latencySeconds
          ? HARMLESS_JITTERS
              * Math.max(0, capacity.jitterSeconds() - CapacityEstimator.STEADY_JITTER_SECONDS)
          : 0;
    }

    /** The transit of a packet that waits behind none of ours. */
    long baseNanos(long nowNanos) {
      if (competing != null) {
        return standing.get();
      }
      return missedStart && nowNanos - firstNanos < OPENING_NANOS && nowNanos < narrowUntilNanos
          ? Math.min(assumedBaseNanos, base.get())
          : base.get();
    }

    void add(InFlight.Packet packet, long nowNanos) {
      if (!packet.hasArrived()) {
        followsGap = true;
        missedStart |= base.isEmpty();
        if (packet.lost && competing != null) {
          competing.onLoss(nowNanos);
        }
        return;
      }
      base.add(packet.arrivalNanos - packet.sentNanos, packet.arrivalNanos);
      standing.add(packet.arrivalNanos - packet.sentNanos, packet.arrivalNanos);
      negatedTransit.add(packet.sentNanos - packet.arrivalNanos, packet.arrivalNanos);
      if (standing.get() - base.get() < FOREIGN_QUEUE_NANOS) {
        competing = null;
      } else if (competing == null) {
        competing = new CompetingRate(rate, nowNanos);
      }

      // Nobody knows whether a lost packet took up the link's time.
      if (!followsGap) {
        long startNanos = Math.max(packet.sentNanos + baseNanos(nowNanos), lastArrivalNanos);
        if (startNanos > lastArrivalNanos) {
          capacity.onIdle();
        }
        double busy = Math.max(0, packet.arrivalNanos - startNanos) / 1e9;
        capacity.add(packet.bytes, busy, Math.max(0, packet.arrivalNanos - lastArrivalNanos) / 1e9);
        if (competing != null
            || busy > LONGEST_BURST_SECONDS
            || capacity.bitsPerSecond() < NARROW_HEADROOM * ceiling) {
          narrowUntilNanos = nowNanos + NARROW_MEMORY_NANOS;
        }
      }
      lastArrivalNanos =
          followsGap ? packet.arrivalNanos : Math.max(lastArrivalNanos, packet.arrivalNanos);
      followsGap = false;
    }
  }
}
