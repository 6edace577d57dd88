package io.mendcast.server;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.v1.QualityReport;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The latest that the receiver has said.
 *
 * @param reports how many report blocks about our stream have arrived
 * @param reception from any RTP receiver
 * @param quality from a Mendcast receiver
 */
public record Feedback(
    long reports,
    Optional<ReportBlock> reception,
    Optional<Duration> roundTrip,
    Optional<QualityReport> quality) {
  public static final Feedback NONE =
      new Feedback(0, Optional.empty(), Optional.empty(), Optional.empty());

  /** A longer one comes of flipped bits, against which nothing protects a report block. */
  private static final long LONGEST_ROUND_TRIP_NANOS = TimeUnit.SECONDS.toNanos(30);

  /** Takes in what a datagram says about the stream {@code ssrc}, and ignores all else. */
  public Feedback updated(byte[] datagram, int ssrc, long arrivalNtpTime) {
    Optional<QualityReport> newQuality =
        ControlMessages.qualityReport(datagram).filter(report -> report.getSsrc() == ssrc);
    Optional<ReportBlock> block =
        Rtcp.parse(datagram).stream()
            .flatMap(Feedback::blocks)
            .filter(each -> each.ssrc() == ssrc)
            .findFirst();
    return new Feedback(
        reports + (block.isPresent() ? 1 : 0),
        block.or(() -> reception),
        block.flatMap(each -> roundTripOf(each, arrivalNtpTime)).or(() -> roundTrip),
        newQuality.or(() -> quality));
  }

  private static Stream<ReportBlock> blocks(RtcpPacket packet) {
    if (packet instanceof RtcpPacket.SenderReport report) {
      return report.blocks().stream();
    }
    return packet instanceof RtcpPacket.ReceiverReport report
        ? report.blocks().stream()
        : Stream.empty();
  }

  /** RFC 3550, 6.4.1. Rounding can take a true zero two units below it. */
  private static Optional<Duration> roundTripOf(ReportBlock block, long arrivalNtpTime) {
    int units =
        NtpTime.compact(arrivalNtpTime) - block.lastSenderReport() - block.delaySinceSenderReport();
    long nanos = NtpTime.compactToNanos(Math.max(0, units));
    boolean plausible =
        block.lastSenderReport() != 0 && units >= -2 && nanos <= LONGEST_ROUND_TRIP_NANOS;
    return plausible ? Optional.of(Duration.ofNanos(nanos)) : Optional.empty();
  }
}
