package io.mendcast.lab.load;

import io.mendcast.client.rtsp.RtspClient;
import io.mendcast.codec.h264.Nal;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.Depacketizer;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** An RTSP viewer of H.264 that decodes nothing, and only counts. Thread-safe. */
public final class CountingViewer implements AutoCloseable {
  private final long startNanos = System.nanoTime();
  private final RtspClient client;
  private final Depacketizer depacketizer = PayloadFormat.H264.depacketizer();
  private boolean inKeyframe;
  private OptionalLong waitedNanos = OptionalLong.empty();
  private int newestSequence;
  private long expected;
  private long received;

  /** Connects, and starts to play. */
  public CountingViewer(String url, boolean tcp) throws IOException, InterruptedException {
    client = new RtspClient(url);
    try {
      client.play(tcp, this::onDatagram);
    } catch (IOException e) {
      client.close();
      throw e;
    }
  }

  private void onDatagram(byte[] datagram) {
    if (!Rtcp.isRtcp(datagram)) {
      RtpPacket.parse(datagram).ifPresent(this::onPacket);
    }
  }

  private synchronized void onPacket(RtpPacket packet) {
    int step = received++ == 0 ? 1 : (short) (packet.sequence() - newestSequence);
    if (step > 0) {
      expected += step;
      newestSequence = packet.sequence();
    }
    if (waitedNanos.isEmpty()) {
      inKeyframe |=
          depacketizer.depacketize(List.of(packet)).stream()
              .anyMatch(CountingViewer::opensKeyframe);
      waitedNanos =
          inKeyframe && packet.marker()
              ? OptionalLong.of(System.nanoTime() - startNanos)
              : waitedNanos;
    }
  }

  /** A first_mb_in_slice of 0 is coded as a single set bit. */
  private static boolean opensKeyframe(byte[] unit) {
    return Nal.type(unit) == Nal.IDR_SLICE && unit.length > 1 && unit[1] < 0;
  }

  /** From before connecting to the end of the first keyframe, if one has come. */
  public synchronized OptionalLong waitedNanos() {
    return waitedNanos;
  }

  public synchronized long received() {
    return received;
  }

  public synchronized long lost() {
    return Math.max(0, expected - received);
  }

  @Override
  public void close() {
    client.close();
  }
}
