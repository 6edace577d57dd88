package io.mendcast.client;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import io.mendcast.video.FrameRate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** A scripted stream that tests damage at will. Its numbers wrap within its first second. */
final class Wire {
  static final long MS = 1_000_000;
  static final int SLICES = 3;
  static final int RTCP = -1;

  /** A datagram of a frame's slice, or RTCP that follows the frame before. */
  record Sent(long nanos, int frame, int slice, byte[] bytes) {
    boolean isRtp() {
      return slice != RTCP;
    }

    Sent delayed(long byNanos) {
      return new Sent(nanos + byNanos, frame, slice, bytes.clone());
    }
  }

  final List<Sent> sent = new ArrayList<>();
  FrameRate rate = FrameRate.of(30);
  boolean announced = true;
  boolean markEverySlice;
  int ssrc = 0x5EED1234;
  int firstTimestamp = -20_000;
  int firstSequence = 65_500;
  int sliceBytes = 40;
  IntPredicate dropped = frame -> false;
  IntUnaryOperator timestampError = frame -> 0;
  private int packets;

  static Wire of(boolean announced) {
    Wire wire = new Wire();
    wire.announced = announced;
    return wire;
  }

  Wire send(int frames) {
    for (int frame = 0; frame < frames; frame++) {
      if (frame % (frame < 30 ? 3 : 15) == 0) {
        announce(nanosAt(frame), frame, false);
      }
      for (int slice = 0; slice < SLICES && !dropped.test(frame); slice++) {
        sendSlice(frame, slice);
      }
    }
    for (int i = 0; i < 8; i++) {
      announce(nanosAt(frames) + 20 * MS * i, frames, true);
    }
    return this;
  }

  Wire lose(Predicate<Sent> which) {
    sent.removeIf(which);
    return this;
  }

  Wire delay(ToLongFunction<Sent> nanos) {
    sent.replaceAll(each -> each.delayed(nanos.applyAsLong(each)));
    return this;
  }

  long nanosAt(int frame) {
    return rate.ticksAt(frame, 1000 * MS);
  }

  private void sendSlice(int frame, int slice) {
    int timestamp =
        firstTimestamp + (int) rate.ticksAt(frame, 90_000) + timestampError.applyAsInt(frame);
    List<byte[]> unit = List.of(FakeDecoder.slice(frame, slice, sliceBytes));
    List<byte[]> payloads = PayloadFormat.H264.packetize(unit, 100);
    for (int i = 0; i < payloads.size(); i++) {
      boolean marker = (markEverySlice || slice == SLICES - 1) && i == payloads.size() - 1;
      RtpPacket packet =
          new RtpPacket(96, marker, firstSequence + packets++, timestamp, ssrc, payloads.get(i));
      sent.add(new Sent(nanosAt(frame) + slice * MS, frame, slice, packet.toBytes()));
    }
  }

  private void announce(long nanos, int frames, boolean ended) {
    StreamInfo info =
        StreamInfo.newBuilder()
            .setSsrc(ssrc)
            .setPayloadType(96)
            .setFirstTimestamp(firstTimestamp)
            .setFirstSequence(firstSequence)
            .setRateNumerator(rate.numerator())
            .setRateDenominator(rate.denominator())
            .setWidth(16)
            .setHeight(16)
            .setFrames(frames)
            .setPackets(packets)
            .setEnded(ended)
            .build();
    RtcpPacket report =
        new RtcpPacket.SenderReport(ssrc, NtpTime.fromUnixNanos(nanos), 0, packets, 0, List.of());
    if (announced) {
      byte[] bytes = Rtcp.write(List.of(report, ControlMessages.wrap(info)));
      sent.add(new Sent(nanos, frames, RTCP, bytes));
    }
  }
}
