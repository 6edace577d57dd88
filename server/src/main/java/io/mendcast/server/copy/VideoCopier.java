package io.mendcast.server.copy;

import io.mendcast.codec.h264.Nal;
import io.mendcast.link.congestion.Pacer;
import io.mendcast.proto.rtp.ParameterSetCache;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sends H.264 that another has coded as protected RTP. */
public final class VideoCopier extends Copier {

  private static final int DELIMITER = 9;

  private final Pacer pacer = new Pacer();
  private final ParameterSetCache parameterSets = new ParameterSetCache();
  private long firstTicks = Long.MIN_VALUE;
  private long newestTicks;

  public VideoCopier(CopySettings settings, FrameRate rate, Consumer<byte[]> out, long nowNanos) {
    super(new CopySender(settings, "", rate, out, nowNanos));
  }

  /** Takes pictures in decoding order. */
  public void add(CodedPicture picture) {
    firstTicks = firstTicks == Long.MIN_VALUE ? picture.ticks() : firstTicks;
    long ticks = picture.ticks() - firstTicks;
    newestTicks = Math.max(newestTicks, ticks);
    sender.countInput(picture.units().stream().mapToInt(unit -> unit.length).sum());
    // The marker bit says what an access unit delimiter does, and takes no packet.
    List<byte[]> units =
        picture.units().stream().filter(unit -> Nal.type(unit) != DELIMITER).toList();
    List<byte[]> payloads =
        PayloadFormat.H264.packetize(
            parameterSets.complete(units), sender.link().maxPayloadBytes());
    // The sender numbers the packets as they leave.
    pacer.add(
        IntStream.range(0, payloads.size())
            .mapToObj(
                i -> new RtpPacket(0, i == payloads.size() - 1, 0, (int) ticks, 0, payloads.get(i)))
            .toList());
  }

  @Override
  void release(long nowNanos) {
    for (RtpPacket packet : pacer.release(nowNanos, Long.MAX_VALUE)) {
      sender.send(
          packet.payload(),
          newestTicks + (packet.timestamp() - (int) newestTicks),
          packet.marker(),
          nowNanos);
    }
  }

  @Override
  long releaseNanos() {
    return pacer.nextDueNanos();
  }
}
