package io.mendcast.server;

import com.google.protobuf.ByteString;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.v1.Signatures;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.signature.Signature;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sends a signature of each source picture, within 2% of the rate. Each is dealt over several
 * messages, so that a lost message makes some estimates rougher and leaves none out.
 */
final class SignatureWriter {
  private static final double SHARE_OF_RATE = 0.0195;
  private static final long INTERVAL_NANOS = 250_000_000;

  /** About what a message takes beside its projections, IP and UDP included. */
  private static final int FRAMING_BYTES = 108;

  private final int ssrc;
  private final String cname;
  private final int perShare;

  /** The signatures of the latest intervals, the oldest first. */
  private final Deque<List<float[]>> intervals = new ArrayDeque<>();

  private long frames;
  private long dueNanos;

  /** {@code wireRate} is 0 at a fixed QP. */
  SignatureWriter(
      StreamIdentity identity,
      long wireRate,
      int maxDatagramBytes,
      FrameRate rate,
      long startNanos) {
    ssrc = identity.ssrc();
    cname = identity.cname();
    double bytesPerSecond =
        SHARE_OF_RATE * (wireRate == 0 ? 600_000 : wireRate) / 8
            - FRAMING_BYTES * 1e9 / INTERVAL_NANOS;
    double fitting = 0.85 * (maxDatagramBytes - FRAMING_BYTES) * 1e9 / INTERVAL_NANOS;
    perShare =
        (int)
            Math.max(
                1,
                Math.min(
                    32,
                    Math.min(bytesPerSecond, fitting)
                        / rate.perSecond()
                        / ControlMessages.SIGNATURE_SHARES));
    Stream.generate(ArrayList<float[]>::new)
        .limit(ControlMessages.SIGNATURE_SHARES)
        .forEach(intervals::add);
    dueNanos = startNanos + INTERVAL_NANOS;
  }

  void add(Picture source) {
    intervals
        .getLast()
        .add(Signature.project(source, frames++, perShare * ControlMessages.SIGNATURE_SHARES));
  }

  boolean isEmpty() {
    return intervals.stream().allMatch(List::isEmpty);
  }

  long dueNanos() {
    return isEmpty() ? Long.MAX_VALUE : dueNanos;
  }

  /** The next datagram. Those that are left at the end may be taken at once. */
  byte[] next(long nowNanos) {
    dueNanos = Math.max(dueNanos + INTERVAL_NANOS, nowNanos + INTERVAL_NANOS / 2);
    Signatures.Builder message =
        Signatures.newBuilder()
            .setSsrc(ssrc)
            .setFirstFrame(frames - intervals.stream().mapToInt(List::size).sum());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    for (List<float[]> interval : intervals) {
      int first = perShare * message.getFramesInShareCount();
      message.addFramesInShare(interval.size());
      interval.forEach(
          signature ->
              IntStream.range(first, first + perShare)
                  .forEach(i -> values.write(Signature.quantize(signature[i]))));
    }
    intervals.remove();
    intervals.add(new ArrayList<>());
    message.setProjections(ByteString.copyFrom(values.toByteArray()));
    return Rtcp.write(
        List.of(
            new RtcpPacket.ReceiverReport(ssrc, List.of()),
            new RtcpPacket.SourceDescription(ssrc, cname),
            ControlMessages.wrap(message.build())));
  }
}
