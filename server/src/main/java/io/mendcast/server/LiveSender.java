package io.mendcast.server;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Halving;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Sender} in real time on a UDP socket. Coding happens on the thread that calls
 * {@link #run}; the other methods may be called from any.
 */
public final class LiveSender implements AutoCloseable {

  /** A picture up to this size is coded too quickly to hold up the threads that send. */
  private static final int MOST_LIGHT_SAMPLES = 640 * 480;

  /**
   * How long before a large first picture a receiver is told of it. If it answers by then, that
   * picture is in the profile and size that suit it, and both ends are spared a second keyframe.
   */
  private static final long GREETING_NANOS = 300_000_000;

  private static final long FIRST_PICTURE_NANOS = 100_000_000;

  private final VideoSource source;
  private final VideoEncoder encoder;
  private final SenderSettings settings;
  private final List<Outlet> outlets;
  private final SessionDescription description;
  private final AtomicBoolean viewerJoined = new AtomicBoolean();
  private final BlockingQueue<Datagram> inbox = new ArrayBlockingQueue<>(256);
  private final Semaphore wakeUps = new Semaphore(0);
  private final AtomicLong codingNanos = new AtomicLong();
  private final AtomicLong framesTooSlow = new AtomicLong();
  private final OverloadController workload;
  private final boolean halves;
  private final boolean singleThreaded;

  private volatile SenderStats stats = SenderStats.NONE;
  private volatile boolean stopping;
  private boolean cold;
  private boolean camera;
  private Preset preset;
  private @Nullable Passphrase passphrase;

  /** Opens the socket. The source and the encoder stay the caller's to close. */
  public LiveSender(
      VideoSource source,
      VideoEncoder encoder,
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge link,
      List<Outlet> outlets)
      throws IOException {
    this.source = source;
    this.encoder = encoder;
    this.outlets = outlets;
    preset = coding.preset();
    singleThreaded = coding.threads() == 1;
    workload = new OverloadController(coding.preset(), source.format().frameRate());
    long unixOffsetNanos =
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime();
    settings =
        SenderSettings.of(coding, scheme, link, new SecureRandom().nextLong(), unixOffsetNanos);
    PayloadFormat payload = settings.payloadFormat();
    VideoFormat format = source.format();
    halves = format.width() * format.height() >= Halving.LEAST_SAMPLES && encoder.halveSize(false);
    // Under a name that they do not know, standard players refuse what they would show as noise.
    String encoding = scheme.isStandard() ? payload.encoding() : PayloadFormat.MARKED_H264;
    description =
        new SessionDescription(
                "",
                0,
                StreamIdentity.PAYLOAD_TYPE,
                encoding,
                payload.sdpParameters(encoder.headers(), format.width(), format.height()),
                format.frameRate().perSecond())
            .with(SessionDescription.Feature.KEYFRAME_REQUESTS, settings.takesKeyframeRequests())
            .with(SessionDescription.Feature.RTX, settings.protection().resends());
    try {
      for (Outlet outlet : outlets) {
        outlet.open(new Feed());
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** For one viewer. */
  public LiveSender(
      VideoSource source,
      VideoEncoder encoder,
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge link,
      InetSocketAddress destination)
      throws IOException {
    this(source, encoder, coding, scheme, link, List.of(new UdpOutlet(destination)));
  }

  /** What a player needs, for packets that come to this address. */
  public SessionDescription description(String host, int port) {
    return description.withAddress(host, port);
  }

  /** Sends until the source ends or {@link #stop} is called, and then says goodbye. */
  public void run() throws IOException, InterruptedException {
    try (ReadAhead pictures = new ReadAhead(source, wakeUps::release)) {
      // A camera takes its time to start, and the stream's clock must not run meanwhile.
      while (pictures.available() == 0 && !pictures.isExhausted() && !stopping) {
        wakeUps.acquire();
      }
      if (pictures.available() > 0) {
        Sender sender = new Sender(encoder, source.format(), settings, System.nanoTime());
        Optional.ofNullable(passphrase).ifPresent(sender::encryptWith);
        start(sender, pictures);
        stream(sender, pictures);
      }
      pictures.rethrow();
    }
  }

  /** See {@link Sender#encryptWith}. Call it before {@link #run}. */
  public void encryptWith(Passphrase secret) {
    passphrase = secret;
  }

  /**
   * For a JVM that has only just started: begins with the cheapest way to code. Call it before
   * {@link #run}.
   */
  public void startCold() {
    cold = true;
  }

  /** Says that a picture that has waited for the start is stale. Call it before {@link #run}. */
  public void expectCamera() {
    camera = true;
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

  /** The frames that were dropped because coding fell behind, and not because the link was full. */
  public long framesTooSlow() {
    return framesTooSlow.get();
  }

  /** Why the system refused the latest datagram, if it did. An absent receiver is no such case. */
  public Optional<Throwable> sendFailure() {
    return outlets.stream().flatMap(outlet -> outlet.sendFailure().stream()).findFirst();
  }

  @Override
  public void close() {
    outlets.forEach(Outlet::close);
  }

  private final class Feed implements Outlet.Feed {
    @Override
    public SessionDescription describe(String host, int port) {
      return description(host, port);
    }

    @Override
    public void onFeedback(Datagram datagram) {
      if (inbox.offer(datagram)) {
        wakeUps.release();
      }
    }

    @Override
    public Optional<RtpPosition> start() {
      StreamIdentity identity = StreamIdentity.draw(settings.seed());
      return Optional.of(new RtpPosition(identity.firstSequence(), identity.firstTimestamp()));
    }

    @Override
    public void onViewerJoined() {
      viewerJoined.set(true);
    }
  }

  /** Reports to the receiver until it answers, or the first picture must be coded. */
  private void greet(Sender sender) throws InterruptedException {
    long lastNanos = sender.nextFrameNanos() - FIRST_PICTURE_NANOS;
    serve(sender);
    while (System.nanoTime() < lastNanos && !sender.hearsMendcast(System.nanoTime()) && !stopping) {
      pauseUntil(Math.min(lastNanos, sender.nextDeadlineNanos()));
      serve(sender);
    }
  }

  /** The first picture takes several periods, so it is coded before its time. */
  private void start(Sender sender, ReadAhead pictures) throws InterruptedException {
    boolean greets = isLarge() && settings.protection().feedback();
    long startNanos = System.nanoTime() + (greets ? GREETING_NANOS : 0);
    sender.startAt(startNanos);
    if (greets) {
      greet(sender);
    }
    if (cold) {
      // One thread cannot code so large a picture while the JIT is at work.
      workload.allowHalving(halves && singleThreaded && sender.hearsViewer());
      workload.startLow();
    }
    code(sender, pictures);
    if (!greets) {
      // No report has yet told the stream's time.
      sender.startAt(System.nanoTime());
    }
    do {
      while (camera && pictures.available() > 0) {
        pictures.take(stale -> {});
      }
      pauseUntil(startNanos);
    } while (System.nanoTime() < startNanos);
  }

  private void stream(Sender sender, ReadAhead pictures) throws InterruptedException {
    // Requests for lost packets cannot wait for a large picture to be coded.
    encoder.whileCoding(() -> serve(sender));
    while (!sender.isDone()) {
      workload.allowHalving(halves && sender.hearsMendcast(System.nanoTime()));
      workload.onReceiverBacklog(sender.takeReceiverBacklogNanos());
      sender.setBusy(isLarge() && workload.isBusy());
      wakeUps.drainPermits();
      if (viewerJoined.getAndSet(false)) {
        sender.welcome();
      }
      feed(sender, pictures);
      serve(sender);
      stats = sender.stats().withEffort(workload.stats());
      long frameNanos = pictures.available() > 0 ? sender.nextFrameNanos() : Long.MAX_VALUE;
      pauseUntil(Math.min(frameNanos, sender.nextDeadlineNanos()));
    }
  }

  private boolean isLarge() {
    return source.format().width() * source.format().height() > MOST_LIGHT_SAMPLES;
  }

  private void serve(Sender sender) {
    for (Datagram datagram = inbox.poll(); datagram != null; datagram = inbox.poll()) {
      sender.receive(datagram.bytes(), datagram.arrivalNanos());
    }
    sender.advance(System.nanoTime(), datagram -> outlets.forEach(outlet -> outlet.send(datagram)));
  }

  private void feed(Sender sender, ReadAhead pictures) {
    long nowNanos = System.nanoTime();
    if (stopping || pictures.isExhausted()) {
      sender.finish();
    } else if (nowNanos >= sender.nextFrameNanos() && pictures.available() > 0) {
      if (workload.shouldDrop(nowNanos - sender.nextFrameNanos(), pictures.available() > 1)) {
        pictures.take(sender::dropFrame);
        workload.dropped();
        framesTooSlow.incrementAndGet();
      } else {
        workload.coded(code(sender, pictures));
      }
    }
  }

  /** Returns the time that it took. */
  private long code(Sender sender, ReadAhead pictures) {
    long startNanos = System.nanoTime();
    encoder.halveSize(workload.isHalved());
    if (preset != workload.preset()) {
      preset = workload.preset();
      encoder.setEffort(preset);
    }
    pictures.take(sender::encode);
    long pictureNanos = System.nanoTime() - startNanos;
    codingNanos.addAndGet(pictureNanos);
    return pictureNanos;
  }

  private void pauseUntil(long deadlineNanos) throws InterruptedException {
    if (deadlineNanos != Long.MAX_VALUE) {
      wakeUps.tryAcquire(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }
}
