package io.mendcast.server;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.resilience.Coders;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Sender} in real time on a UDP socket. Coding happens on the thread that calls
 * {@link #run}; the other methods may be called from any.
 */
public final class LiveSender implements AutoCloseable {

  /** A picture up to this size is coded too quickly to hold up the threads that send. */
  private static final int MOST_LIGHT_SAMPLES = 640 * 480;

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
  private final Function<VideoFormat, VideoEncoder> likeEncoders;

  private volatile SenderStats stats = SenderStats.NONE;
  private volatile boolean stopping;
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
    likeEncoders = size -> Coders.encoder(size, coding, scheme);
    preset = coding.preset();
    workload = new OverloadController(coding.preset(), source.format().frameRate());
    long unixOffsetNanos =
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime();
    settings =
        SenderSettings.of(coding, scheme, link, new SecureRandom().nextLong(), unixOffsetNanos);
    PayloadFormat payload = settings.payloadFormat();
    VideoFormat format = source.format();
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
      loadClasses();
      // A camera takes its time to start, and the stream's clock must not run meanwhile.
      while (pictures.available() == 0 && !pictures.isExhausted() && !stopping) {
        wakeUps.acquire();
      }
      if (pictures.available() > 0) {
        Sender sender = new Sender(encoder, source.format(), settings, System.nanoTime());
        Optional.ofNullable(passphrase).ifPresent(sender::encryptWith);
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
   * For a JVM that has only just started: begins with the cheapest preset. Call it before {@link
   * #run}.
   */
  public void startCold() {
    workload.startLow();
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

  /**
   * Sends two small pictures to nobody. On the stream's clock, that first pass would cost several
   * frames.
   */
  private void loadClasses() {
    VideoFormat small = new VideoFormat(128, 96, source.format().frameRate());
    try (VideoEncoder spare = likeEncoders.apply(small)) {
      Sender sender = new Sender(spare, small, settings, 0);
      for (int frame = 0; frame < 2; frame++) {
        long dueNanos = sender.nextFrameNanos();
        sender.encode(small.newPicture());
        sender.advance(dueNanos, datagram -> {});
        sender.stats();
      }
    }
  }

  private void stream(Sender sender, ReadAhead pictures) throws InterruptedException {
    // Requests for lost packets cannot wait for a large picture to be coded.
    encoder.whileCoding(() -> serve(sender));
    int samples = source.format().width() * source.format().height();
    boolean halves = samples >= Halving.LEAST_SAMPLES && encoder.halveSize(false);
    while (!sender.isDone()) {
      workload.allowHalving(halves && sender.hearsMendcast(System.nanoTime()));
      workload.onReceiverBacklog(sender.takeReceiverBacklogNanos());
      sender.setBusy(samples > MOST_LIGHT_SAMPLES && workload.isBusy());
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
        encoder.halveSize(workload.isHalved());
        if (preset != workload.preset()) {
          preset = workload.preset();
          encoder.setEffort(preset);
        }
        pictures.take(sender::encode);
        long pictureNanos = System.nanoTime() - nowNanos;
        codingNanos.addAndGet(pictureNanos);
        workload.coded(pictureNanos);
      }
    }
  }

  private void pauseUntil(long deadlineNanos) throws InterruptedException {
    if (deadlineNanos != Long.MAX_VALUE) {
      wakeUps.tryAcquire(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }
}
