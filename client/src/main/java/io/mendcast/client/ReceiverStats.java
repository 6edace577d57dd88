package io.mendcast.client;

import io.mendcast.client.decode.DecodeQueue;
import io.mendcast.client.playout.DelayMeter;
import io.mendcast.client.relay.RelayStats;
import io.mendcast.codec.Outcome;
import io.mendcast.link.crypto.Envelope;
import java.util.Map;

/**
 * A receiver's totals at one moment. Immutable, so it can be handed to other threads.
 *
 * @param datagramsIgnored those of other streams, or damaged beyond recognition
 * @param wireBytes all that arrived of the stream, with 28 bytes of IP and UDP a datagram
 * @param duplicateBytes the part of {@code wireBytes} that came twice
 * @param jitterSeconds the interarrival jitter of RFC 3550, 6.4.1
 * @param recentScore of the last second that was shown
 * @param meanEstimate PSNR estimated from the sender's signatures, with no reference
 * @param estimate the same over two recent seconds
 * @param refusals with no passphrase, every encrypted datagram counts as forged
 */
public record ReceiverStats(
    Packets packets,
    Repairs repairs,
    Frames frames,
    long datagramsIgnored,
    long wireBytes,
    long duplicateBytes,
    double jitterSeconds,
    Map<Outcome, Long> macroblocks,
    long extractedBits,
    Score score,
    Score recentScore,
    Score meanEstimate,
    Score estimate,
    RelayStats relayed,
    Envelope.Refusals refusals,
    Timeliness timeliness) {
  /** With no times. */
  public ReceiverStats(
      Packets packets,
      Repairs repairs,
      Frames frames,
      long datagramsIgnored,
      long wireBytes,
      long duplicateBytes,
      double jitterSeconds,
      Map<Outcome, Long> macroblocks,
      long extractedBits,
      Score score,
      Score recentScore,
      Score meanEstimate,
      Score estimate,
      RelayStats relayed,
      Envelope.Refusals refusals) {
    this(
        packets,
        repairs,
        frames,
        datagramsIgnored,
        wireBytes,
        duplicateBytes,
        jitterSeconds,
        macroblocks,
        extractedBits,
        score,
        recentScore,
        meanEstimate,
        estimate,
        relayed,
        refusals,
        Timeliness.NONE);
  }

  /** With nothing handed on, and no passphrase. */
  public ReceiverStats(
      Packets packets,
      Repairs repairs,
      Frames frames,
      long datagramsIgnored,
      long wireBytes,
      long duplicateBytes,
      double jitterSeconds,
      Map<Outcome, Long> macroblocks,
      long extractedBits,
      Score score,
      Score recentScore,
      Score meanEstimate,
      Score estimate) {
    this(
        packets,
        repairs,
        frames,
        datagramsIgnored,
        wireBytes,
        duplicateBytes,
        jitterSeconds,
        macroblocks,
        extractedBits,
        score,
        recentScore,
        meanEstimate,
        estimate,
        RelayStats.NONE,
        Envelope.Refusals.NONE);
  }

  public static final ReceiverStats NONE =
      new ReceiverStats(
          new Packets(0, 0, 0, 0, 0),
          new Repairs(0, 0, 0, 0, 0),
          new Frames(0, 0, 0, 0),
          0,
          0,
          0,
          0,
          new DecodeQueue.Counters().macroblocks(),
          0,
          Score.NONE,
          Score.NONE,
          Score.NONE,
          Score.NONE);

  /**
   * RTP packets.
   *
   * @param received without duplicates, but with the late and the salvaged
   * @param lost falls again when a packet turns out to be merely out of order
   * @param late came after their picture was decoded
   * @param salvaged had flipped bits in a header without ECC, and were still placed
   */
  public record Packets(long received, long lost, long late, long duplicate, long salvaged) {}

  /**
   * Frame periods.
   *
   * @param frozen showed no new picture
   * @param late showed a picture more than a period after its time, or skipped it to catch up
   * @param seconds the length of all that were shown
   */
  public record Frames(long shown, long frozen, long late, double seconds) {}

  /**
   * What the stream's protection has done.
   *
   * @param rebuilt lost packets that FEC solved for
   * @param resent lost packets that came by RTX
   * @param corrected packets whose flipped bits ECC corrected
   * @param ruined packets that ECC could not correct; they count as lost too
   * @param redecoded pictures decoded again to mend the past
   */
  public record Repairs(long rebuilt, long resent, long corrected, long ruined, long redecoded) {}

  /**
   * How soon pictures were shown.
   *
   * @param score of what was on screen at capture, plus the link's own delay, plus the latency
   * @param delay from capture to display
   * @param recentDelay the same of the last two seconds or so
   */
  public record Timeliness(
      Score score, DelayMeter.Percentiles delay, DelayMeter.Percentiles recentDelay) {
    public static final Timeliness NONE =
        new Timeliness(Score.NONE, DelayMeter.Percentiles.NONE, DelayMeter.Percentiles.NONE);
  }

  /** Lost packets that neither FEC nor RTX has brought back. */
  public long unrepaired() {
    return Math.max(0, packets.lost() - repairs.rebuilt() - repairs.resent());
  }

  public long macroblocks(Outcome outcome) {
    return macroblocks.getOrDefault(outcome, 0L);
  }

  /** The rate at which the stream arrived. */
  public double receivedKbps() {
    return kbps(wireBytes);
  }

  /** The rate at which the stream was sent, if the lost packets were of average size. */
  public double wireKbps() {
    double sentPerReceived =
        1
            + (double) Math.max(0, packets.lost() - repairs.ruined())
                / Math.max(1, packets.received() + repairs.ruined());
    return kbps(wireBytes - duplicateBytes) * sentPerReceived;
  }

  private double kbps(long bytes) {
    double seconds = frames.shown() > 0 ? frames.seconds() : relayed.seconds();
    return seconds == 0 ? 0 : bytes * 8 / seconds / 1000;
  }
}
