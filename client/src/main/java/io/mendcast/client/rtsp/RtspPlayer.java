package io.mendcast.client.rtsp;

import io.mendcast.client.LiveReceiver;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a receiver from an RTSP URL, on a thread of its own: over TCP if UDP brings nothing, and
 * session after session if asked to.
 */
public final class RtspPlayer implements AutoCloseable {
  private static final Duration MOMENT = Duration.ofMillis(100);
  private static final Duration UDP_PATIENCE = Duration.ofSeconds(3);

  /** A camera that loses power closes no connection. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

  private enum Ending {
    CLOSED,
    SILENT,
    UDP_BLOCKED
  }

  private final String address;
  private final boolean reconnects;
  private final Consumer<String> notices;
  private final AtomicLong sessions = new AtomicLong();
  private final AtomicLong packets = new AtomicLong();
  private final CountDownLatch closing = new CountDownLatch(1);
  private boolean tcp;
  private @Nullable RtspClient first;
  private @Nullable Thread thread;
  private volatile boolean playing;
  private volatile @Nullable Exception failure;

  /**
   * Connects at once, so that a wrong URL or password shows at once. With {@code reconnects}, a
   * server that is down is waited for.
   */
  public RtspPlayer(String address, boolean tcp, boolean reconnects, Consumer<String> notices)
      throws IOException, InterruptedException {
    this.address = address;
    this.tcp = tcp;
    this.reconnects = reconnects;
    this.notices = notices;
    try {
      first = new RtspClient(address);
    } catch (IOException e) {
      if (!reconnects || e instanceof RtspClient.LoginFailure) {
        throw e;
      }
    }
  }

  /** Without its password. */
  public String url() {
    return RtspUrl.parse(address).toString();
  }

  /** Whether a session is bringing packets. */
  public boolean isPlaying() {
    return playing;
  }

  /** Sessions that have brought packets after the first one. */
  public long reconnections() {
    return Math.max(0, sessions.get() - 1);
  }

  /** The receiver is ended when there is no more to play. */
  public void start(LiveReceiver receiver) {
    thread =
        new Thread(
            () -> {
              try {
                feed(receiver);
              } catch (IOException | RuntimeException e) {
                failure = e;
              } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
              } finally {
                receiver.end();
              }
            },
            "rtsp-player");
    thread.setDaemon(true);
    thread.start();
  }

  /** Throws what ended the playing, if anything did. */
  public void rethrow() throws IOException {
    Exception cause = failure;
    if (cause instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (cause != null) {
      throw new IOException(cause.getMessage(), cause);
    }
  }

  private void feed(LiveReceiver receiver) throws IOException, InterruptedException {
    for (Duration pause = FIRST_PAUSE; ; ) {
      long before = sessions.get();
      String cause;
      try {
        Ending ending = playSession(receiver);
        if (ending == Ending.UDP_BLOCKED) {
          notices.accept("nothing arrives over UDP; going over to TCP");
          tcp = true;
          continue;
        }
        if (!reconnects && sessions.get() == 0) {
          throw new IOException(url() + ": the server ended the session without sending any video");
        }
        if (!reconnects) {
          return;
        }
        cause = ending == Ending.CLOSED ? "the server ended the session" : "the stream has stopped";
      } catch (IOException e) {
        if (!reconnects || (e instanceof RtspClient.LoginFailure && sessions.get() == 0)) {
          throw e;
        }
        cause = String.valueOf(e.getMessage());
      }
      pause = sessions.get() > before ? FIRST_PAUSE : pause;
      notices.accept(
          String.format(Locale.ROOT, "%s; trying again in %.1f s", cause, pause.toMillis() / 1e3));
      pauseFor(pause);
      pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    }
  }

  private Ending playSession(LiveReceiver receiver) throws IOException, InterruptedException {
    RtspClient early = first;
    first = null;
    // A server may have hung up while the receiver was warming up.
    if (early != null && early.awaitEnd(Duration.ZERO)) {
      early.close();
      early = null;
    }
    try (RtspClient client = early != null ? early : new RtspClient(address)) {
      receiver.restart(client.description());
      receiver.replyThrough(client::report);
      packets.set(0);
      client.play(
          tcp,
          packet -> {
            if (!Rtcp.isRtcp(packet)
                && packet.length > RtpPacket.HEADER_BYTES
                && packets.getAndIncrement() == 0) {
              sessions.incrementAndGet();
              playing = true;
            }
            receiver.accept(packet);
          });
      return watch(client);
    } finally {
      playing = false;
    }
  }

  private Ending watch(RtspClient client) throws InterruptedException {
    long seen = 0;
    long heardNanos = System.nanoTime();
    while (!client.awaitEnd(MOMENT)) {
      if (packets.get() > seen) {
        seen = packets.get();
        heardNanos = System.nanoTime();
      }
      long silentNanos = System.nanoTime() - heardNanos;
      if (seen == 0 && client.usesUdp() && silentNanos > UDP_PATIENCE.toNanos()) {
        return Ending.UDP_BLOCKED;
      }
      if (reconnects && silentNanos > LONGEST_SILENCE.toNanos()) {
        return Ending.SILENT;
      }
    }
    if (client.usesUdp()) {
      // The last datagrams may come after the connection has closed.
      pauseFor(MOMENT);
    }
    return packets.get() == 0 && client.usesUdp() ? Ending.UDP_BLOCKED : Ending.CLOSED;
  }

  private void pauseFor(Duration time) throws InterruptedException {
    if (closing.await(time.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new InterruptedException();
    }
  }

  @Override
  public void close() {
    closing.countDown();
    if (thread == null) {
      Optional.ofNullable(first).ifPresent(RtspClient::close);
      return;
    }
    thread.interrupt();
    try {
      thread.join(TimeUnit.SECONDS.toMillis(2));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
