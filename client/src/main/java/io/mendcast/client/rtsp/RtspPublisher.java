package io.mendcast.client.rtsp;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.sdp.SessionDescription;
import io.netty.handler.codec.rtsp.RtspMethods;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one RTP stream to a media server by ANNOUNCE and RECORD (RFC 2326, 10.3 and 10.11),
 * interleaved in TCP. It connects again when it must. Thread-safe.
 */
public final class RtspPublisher implements AutoCloseable {
  private static final int MAX_WAITING = 4096;
  private static final long RETRY_SECONDS = 2;
  private static final long KEEPALIVE_NANOS = 20_000_000_000L;
  private static final long POLL_MILLIS = 50;

  private final RtspUrl url;
  private final Consumer<String> notices;
  private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicLong dropped = new AtomicLong();
  private @Nullable Thread thread;
  private volatile @Nullable IOException failure;

  public RtspPublisher(String address, Consumer<String> notices) {
    url = RtspUrl.parse(address);
    this.notices = notices;
  }

  /** Without its password. */
  public String url() {
    return url.toString();
  }

  /** Connects once there is a packet to send, since only then is the description complete. */
  public void start(Supplier<SessionDescription> description) {
    thread =
        new Thread(
            () -> {
              try {
                keepPublishing(description);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "rtsp-publisher");
    thread.setDaemon(true);
    thread.start();
  }

  /** Never waits. */
  public void send(byte[] datagram) {
    if (!waiting.offer(datagram)) {
      dropped.incrementAndGet();
    }
  }

  /** Packets that the server was absent or too slow for. */
  public long droppedPackets() {
    return dropped.get();
  }

  /** Why nothing is being published, if that is so. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  private void keepPublishing(Supplier<SessionDescription> description)
      throws InterruptedException {
    while (waiting.isEmpty()) {
      if (closing.await(POLL_MILLIS, TimeUnit.MILLISECONDS) && waiting.isEmpty()) {
        return;
      }
    }
    while (closing.getCount() > 0 || (failure == null && !waiting.isEmpty())) {
      try (RtspConnection connection = new RtspConnection(url, report -> {})) {
        publish(connection, description.get());
      } catch (IOException e) {
        if (failure == null) {
          notices.accept(
              "cannot publish: " + e.getMessage() + "; trying again every " + RETRY_SECONDS + " s");
        }
        failure = e;
        var unused = closing.await(RETRY_SECONDS, TimeUnit.SECONDS);
        dropped.addAndGet(waiting.drainTo(new ArrayList<>()));
      }
    }
  }

  private void publish(RtspConnection connection, SessionDescription video)
      throws IOException, InterruptedException {
    String sdp =
        new SessionDescription(
                    connection.localHost().getHostAddress(),
                    0,
                    video.payloadType(),
                    video.encoding(),
                    video.parameters(),
                    video.frameRate(),
                    Set.of())
                .toText()
            + "a=control:streamid=0\r\n";
    RtspClient.succeeded(
        url,
        connection.ask(
            RtspMethods.ANNOUNCE, url.request(), Map.of("Content-Type", "application/sdp"), sdp));
    RtspConnection.Reply reply =
        RtspClient.succeeded(
            url,
            connection.ask(
                RtspMethods.SETUP,
                url.request().replaceFirst("/$", "") + "/streamid=0",
                Map.of("Transport", new Transport(true, 0, 1) + ";mode=record")));
    Map<String, String> session =
        Map.of("Session", reply.headers().get("Session", "").replaceFirst(";.*", ""));
    RtspClient.succeeded(url, connection.ask(RtspMethods.RECORD, url.request(), session));
    failure = null;
    for (long keepaliveNanos = System.nanoTime() + KEEPALIVE_NANOS;
        closing.getCount() > 0 || !waiting.isEmpty(); ) {
      byte[] datagram = waiting.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (connection.awaitClosing(0)) {
        throw new IOException(url + ": the server has closed the connection");
      }
      if (datagram != null && !interleave(connection, datagram, video.payloadType())) {
        dropped.incrementAndGet();
      }
      if (System.nanoTime() > keepaliveNanos) {
        keepaliveNanos += KEEPALIVE_NANOS;
        connection.tell(RtspMethods.OPTIONS, url.request(), session, "");
      }
    }
    connection.tell(RtspMethods.TEARDOWN, url.request(), session, "");
    var unused = connection.awaitClosing(10 * POLL_MILLIS);
  }

  /** The server gets plain RTP, without FEC, ECC or retransmissions. */
  private static boolean interleave(RtspConnection connection, byte[] datagram, int payloadType) {
    return Rtcp.isRtcp(datagram)
        ? connection.interleave(1, datagram)
        : RtpPacket.parse(datagram)
            .filter(packet -> packet.payloadType() == payloadType)
            .map(packet -> connection.interleave(0, packet.toBytes()))
            .orElse(true);
  }

  @Override
  public void close() {
    closing.countDown();
    try {
      if (thread != null) {
        thread.join(TimeUnit.SECONDS.toMillis(RETRY_SECONDS + 1));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
