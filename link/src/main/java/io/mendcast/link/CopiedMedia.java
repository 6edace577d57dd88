package io.mendcast.link;

import io.mendcast.link.fec.FecEncoder;
import io.mendcast.proto.v1.LinkReport;
import java.time.Duration;
import java.util.Optional;

/** What the link does otherwise for media that sets its own rate and timestamps. */
final class CopiedMedia {
  /** Enough packets for their losses to average out, and few enough to code at any rate. */
  private static final int WINDOW_PACKETS = 48;

  /** Small symbols waste little room, but coding takes time in proportion to their number. */
  private static final int WINDOW_SYMBOLS = 960;

  private static final double FAST_RATE = 10_000_000;

  /** With each report, so that a longer route is not taken for a queue for good. */
  private static final long ROUTE_DRIFT_MICROS = 100;

  /**
   * The FEC ratio that 100% fewer missing packets are worth. A lost part of a picture harms many
   * more.
   */
  private static final double DATAGRAM_COST = 12;

  private static final double VIDEO_COST = 150;

  private double rate;
  private double fecRate;
  private boolean datagrams;
  private long shortestRoundTripMicros = Integer.MAX_VALUE;

  void follow(double mediaRate, boolean areDatagrams) {
    rate = Math.max(1, mediaRate);
    datagrams = areDatagrams;
  }

  /** Whether the media is copied at all. */
  boolean isOn() {
    return rate > 0;
  }

  /** A late packet of video still mends the pictures after it. */
  boolean isUselessWhenLate() {
    return datagrams;
  }

  double missingCost() {
    return datagrams ? DATAGRAM_COST : VIDEO_COST;
  }

  /** The rate that retransmissions may reckon with, where the link has {@code wireRate}. */
  long retransmissionRate(long wireRate) {
    return isOn() ? Math.min(wireRate, Math.round(2 * rate)) : wireRate;
  }

  /** The same encoder, unless the rate has moved far from the one that it was made for. */
  FecEncoder fitted(FecEncoder fec, int maxDatagramBytes) {
    if (rate <= 2 * fecRate && rate >= fecRate / 4) {
      return fec;
    }
    fecRate = rate;
    double seconds =
        Math.min(FecEncoder.WINDOW_SECONDS, 8.0 * WINDOW_PACKETS * maxDatagramBytes / rate);
    return fec.orSuccessor(
        new FecEncoder(Math.round(rate), seconds, WINDOW_SYMBOLS / (rate > FAST_RATE ? 3 : 1)));
  }

  /**
   * The timestamps of copied video say little of when it left, so the receiver cannot see the queue
   * by them. The round trip shows it instead.
   */
  LinkReport corrected(LinkReport report, Optional<Duration> roundTrip) {
    if (!isOn() || datagrams) {
      return report;
    }
    long micros = roundTrip.map(time -> time.toNanos() / 1000).orElse(shortestRoundTripMicros);
    shortestRoundTripMicros = Math.min(micros, shortestRoundTripMicros + ROUTE_DRIFT_MICROS);
    return report.toBuilder().setQueueMicros(micros - shortestRoundTripMicros).build();
  }
}
