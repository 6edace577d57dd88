package io.mendcast.app.demo;

import io.mendcast.app.metrics.ProxyMetrics;
import io.mendcast.app.metrics.ReceiverMetrics;
import io.mendcast.app.metrics.SenderMetrics;
import io.mendcast.client.LiveReceiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.lab.RunResult;
import io.mendcast.proto.v1.ChannelState;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.proxy.Script;
import io.mendcast.proxy.Timeline;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.LiveSender;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;

/** One stream of the demo: a sender, a proxy and a receiver, joined by loopback sockets. */
final class DemoLink implements AutoCloseable {
  /** What a stream runs under. */
  record Conditions(
      EncoderSettings coding,
      LinkKnowledge knowledge,
      ChannelSettings channel,
      Script script,
      long seed,
      Duration latency,
      Concealment concealment) {
    Conditions inProfile(Profile profile) {
      return new Conditions(
          coding.withProfile(profile), knowledge, channel, script, seed, latency, concealment);
    }

    Duration longestWayToScreen() {
      return longestWayToScreen(channel);
    }

    /** With two seconds to spare, for the unscored opening and for a busy machine. */
    private Duration longestWayToScreen(ChannelSettings link) {
      Duration queue = link.rate() > 0 ? link.queue() : Duration.ZERO;
      return link.delay().plus(link.jitter()).plus(queue).plus(latency).plusSeconds(2);
    }
  }

  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final Conditions conditions;
  private final FrameRate frameRate;
  private final VideoEncoder encoder;
  private final LiveReceiver receiver;
  private final LossyProxy proxy;
  private final LiveSender sender;
  private volatile boolean stopping;

  DemoLink(
      PictureTee video,
      SchemeSpec scheme,
      Conditions conditions,
      Consumer<ShownFrame> viewer,
      MeterRegistry registry,
      Tags tags)
      throws IOException {
    this.conditions = conditions;
    VideoSource source = video.branch();
    frameRate = source.format().frameRate();
    ReceiverMetrics receiverMetrics = new ReceiverMetrics(registry, tags);
    encoder = Coders.encoder(source.format(), conditions.coding(), scheme);
    receiver =
        new LiveReceiver(
            ANY_PORT,
            new ReceiverSettings(conditions.latency().toNanos(), 1),
            codec -> receiverMetrics.timed(Coders.decoder(codec, conditions.concealment())),
            new Scorer(video::endlessBranch),
            viewer);
    proxy =
        LossyProxy.start(
            ANY_PORT, receiver.localAddress(), conditions.channel(), conditions.seed());
    proxy.play(conditions.script());
    sender =
        new LiveSender(
            source,
            encoder,
            conditions.coding(),
            scheme,
            conditions.knowledge(),
            proxy.localAddress());
    receiverMetrics.watch(receiver);
    SenderMetrics.bind(registry, tags, sender);
    ProxyMetrics.bind(registry, tags, proxy);
  }

  /** Runs the links to their end. If one fails, all stop. */
  static void runTogether(List<DemoLink> links) throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      CompletionService<Boolean> ends = new ExecutorCompletionService<>(threads);

      for (DemoLink link : links) {
        var unusedReceiving = ends.submit(link::receive);
        var unusedSending = ends.submit(link::send);
      }
      for (int ended = 0; ended < 2 * links.size(); ended++) {
        ends.take().get();
      }
    } finally {
      links.forEach(DemoLink::stop);
      threads.shutdown();
      threads.awaitTermination(5, TimeUnit.SECONDS);
    }
  }

  /** Sends until the video ends, and then lets the receiver show the rest. */
  private boolean send() throws IOException, InterruptedException {
    try {
      sender.run();
      long giveUpNanos = System.nanoTime() + longestWayToScreen().toNanos();
      while (!stopping
          && receiver.stats().frames().shown() < sender.stats().frames()
          && System.nanoTime() < giveUpNanos) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
      return true;
    } finally {
      receiver.stop();
    }
  }

  private boolean receive() throws InterruptedException {
    receiver.run(null);
    return true;
  }

  void stop() {
    stopping = true;
    sender.stop();
  }

  ChannelState change(ChannelState patch) {
    return proxy.change(patch);
  }

  void follow(Function<ChannelSettings, Map<Direction, Timeline>> timelines) {
    proxy.follow(timelines);
  }

  /** On the channel as it is now. */
  Duration longestWayToScreen() {
    return conditions.longestWayToScreen(proxy.settings(Direction.FORWARD));
  }

  /** The totals so far. */
  RunResult result() {
    return new RunResult(
        conditions.seed(), frameRate, sender.stats(), proxy.stats().forward(), receiver.stats());
  }

  @Override
  public void close() {
    sender.close();
    proxy.close();
    receiver.close();
    encoder.close();
  }
}
