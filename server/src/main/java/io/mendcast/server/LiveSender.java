package io.mendcast.server;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Runs a {@link Sender} in real time on a UDP socket. Coding happens on the thread that calls
 * {@link #run}; the other methods may be called from any.
 */
public final class LiveSender implements AutoCloseable {
  private final VideoSource source;
  private final VideoEncoder encoder;
  private final SenderSettings settings;
  private final InetSocketAddress destination;
  private final BlockingQueue<Datagram> inbox = new ArrayBlockingQueue<>(256);
  private final Semaphore wakeUps = new Semaphore(0);
  private final AtomicLong codingNanos = new AtomicLong();
  private final Workload workload;
  private final UdpEndpoint socket;
  private volatile SenderStats stats = SenderStats.NONE;
  private volatile boolean stopping;

  /** Opens the socket. The source and the encoder stay the caller's to close. */
  public LiveSender(
      VideoSource source,
      VideoEncoder encoder,
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge link,
      InetSocketAddress destination)
      throws IOException {
    this.source = source;
    this.encoder = encoder;
    this.destination = destination;
    workload = new Workload(coding.preset(), source.format().frameRate());
    long unixOffsetNanos =
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime();
    settings =
        SenderSettings.of(coding, scheme, link, new SecureRandom().nextLong(), unixOffsetNanos);
    InetAddress host = destination.getAddress();
    InetSocketAddress local =
        host.isLoopbackAddress() ? new InetSocketAddress(host, 0) : new InetSocketAddress(0);
    socket = UdpEndpoint.bind(local, this::onDatagram);
  }

  /** The SDP file for a player at the destination. */
  public SessionDescription description() {
    PayloadFormat payload = settings.payloadFormat();
    return new SessionDescription(
        destination.getAddress().getHostAddress(),
        destination.getPort(),
        StreamIdentity.PAYLOAD_TYPE,
        payload.encoding(),
        payload.sdpParameters(encoder.headers(), source.format().width(), source.format().height()),
        source.format().frameRate().perSecond());
  }

  /** Sends until the source ends or {@link #stop} is called, and then says goodbye. */
  public void run() throws IOException, InterruptedException {
    try (ReadAhead pictures = new ReadAhead(source, wakeUps::release)) {
      // A camera takes its time to start, and the stream's clock must not run meanwhile.
      while (pictures.available() == 0 && !pictures.isExhausted() && !stopping) {
        wakeUps.acquire();
      }
      if (pictures.available() > 0) {
        stream(new Sender(encoder, source.format(), settings, System.nanoTime()), pictures);
      }
      pictures.rethrow();
    }
  }

  public void stop() {
    stopping = true;
    wakeUps.release();
  }

  public SenderStats stats() {
    return stats;
  }

  /** The time spent coding all pictures so far. */
  public long codingNanos() {
    return codingNanos.get();
  }

  /** Why the system refused the latest datagram, if it did. An absent receiver is no such case. */
  public Optional<Throwable> sendFailure() {
    return socket.sendFailure();
  }

  @Override
  public void close() {
    socket.close();
  }

  private void onDatagram(Datagram datagram) {
    // A stranger must not steer the sender.
    boolean fromViewer =
        destination.getAddress().isMulticastAddress()
            || datagram.sender().getAddress().equals(destination.getAddress());
    if (fromViewer && inbox.offer(datagram)) {
      wakeUps.release();
    }
  }

  private void stream(Sender sender, ReadAhead pictures) throws InterruptedException {
    while (!sender.isDone()) {
      wakeUps.drainPermits();
      feed(sender, pictures);
      for (Datagram datagram = inbox.poll(); datagram != null; datagram = inbox.poll()) {
        sender.receive(datagram.bytes(), datagram.arrivalNanos());
      }
      sender.advance(System.nanoTime(), datagram -> socket.send(datagram, destination));
      stats = sender.stats().withEffort(workload.stats());
      long frameNanos = pictures.available() > 0 ? sender.nextFrameNanos() : Long.MAX_VALUE;
      pauseUntil(Math.min(frameNanos, sender.nextDeadlineNanos()));
    }
  }

  private void feed(Sender sender, ReadAhead pictures) {
    long nowNanos = System.nanoTime();
    if (stopping || pictures.isExhausted()) {
      sender.finish();
    } else if (nowNanos >= sender.nextFrameNanos() && pictures.available() > 0) {
      if (workload.shouldDrop(nowNanos - sender.nextFrameNanos(), pictures.available() > 1)) {
        pictures.take(sender::dropFrame);
        workload.dropped();
      } else {
        pictures.take(sender::encode);
        account(System.nanoTime() - nowNanos);
      }
    }
  }

  private void account(long pictureNanos) {
    codingNanos.addAndGet(pictureNanos);
    Preset before = workload.preset();
    workload.coded(pictureNanos);
    if (workload.preset() != before) {
      encoder.setEffort(workload.preset());
    }
  }

  private void pauseUntil(long deadlineNanos) throws InterruptedException {
    if (deadlineNanos != Long.MAX_VALUE) {
      wakeUps.tryAcquire(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }
}
