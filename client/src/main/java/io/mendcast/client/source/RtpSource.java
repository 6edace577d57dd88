package io.mendcast.client.source;

import io.mendcast.client.jitter.ReorderDetector;
import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream that has passed probation.
 *
 * @param arrivals all that came in the meantime, its own datagrams among them
 * @param packets those of its RTP packets whose SSRC and payload type are intact
 * @param info what the sender says of it; null if it is not a Mendcast sender
 */
public record RtpSource(
    int ssrc,
    int payloadType,
    List<Arrival> arrivals,
    List<RtpPacket> packets,
    @Nullable StreamInfo info) {

  private static final int WITNESSES = 4;

  /** The index of the first packet whose number and timestamp two of the next four bear out. */
  int anchor(double period) {
    int lead = isReordered(packets) ? ReorderDetector.MAX_DEPTH : 0;
    return IntStream.range(0, Math.min(packets.size(), 2 * WITNESSES))
        .filter(
            i ->
                packets.stream()
                        .skip(i + 1L)
                        .limit(WITNESSES)
                        .filter(later -> bearsOut(later, packets.get(i), period, lead))
                        .count()
                    >= 2)
        .findFirst()
        .orElse(0);
  }

  long arrivalNanos(RtpPacket packet) {
    return arrivals.stream()
        .filter(
            arrival ->
                RtpPacket.parse(arrival.datagram())
                    .filter(p -> p.ssrc() == ssrc && p.sequence() == packet.sequence())
                    .isPresent())
        .findFirst()
        .orElseThrow()
        .nanos();
  }

  /**
   * Whether timestamps step back as those of B pictures do: more often than a flipped bit would
   * explain.
   */
  static boolean isReordered(List<RtpPacket> packets) {
    int[] steps = timestampSteps(packets).filter(step -> step != 0).toArray();
    return 20 * IntStream.of(steps).filter(step -> step < 0 && step > -Ticks.SECOND * 4).count()
        > steps.length;
  }

  /** Between packets with no loss between them. */
  static IntStream timestampSteps(List<RtpPacket> packets) {
    return IntStream.range(1, packets.size())
        .filter(i -> (short) (packets.get(i).sequence() - packets.get(i - 1).sequence()) == 1)
        .map(i -> packets.get(i).timestamp() - packets.get(i - 1).timestamp());
  }

  private static boolean bearsOut(RtpPacket later, RtpPacket packet, double period, int lead) {
    int steps = (short) (later.sequence() - packet.sequence());
    double frames = (later.timestamp() - packet.timestamp()) / period;
    boolean onGrid = Math.abs(frames - Math.rint(frames)) <= 0.25;
    return steps > 0
        && steps <= WITNESSES
        && onGrid
        && frames >= -lead
        && Math.rint(frames) <= steps + lead;
  }

  /** From the first datagram to the last. */
  double seconds() {
    return arrivals.isEmpty()
        ? 0
        : (double) (arrivals.get(arrivals.size() - 1).nanos() - arrivals.get(0).nanos())
            / Ticks.SECOND_NANOS;
  }
}
