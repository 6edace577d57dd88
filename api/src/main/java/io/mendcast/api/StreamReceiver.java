package io.mendcast.api;

import io.mendcast.client.LiveReceiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Report;
import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.resilience.Coders;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Receives an RTP stream of H.264 or H.263 on a thread of its own, and tells its quality.
 * Thread-safe.
 */
public final class StreamReceiver implements Closeable {
  private final @Nullable Scorer scorer;
  private final LiveReceiver receiver;
  private final Worker worker;
  private boolean closed;

  private StreamReceiver(Builder builder) throws IOException {
    ReceiverSettings settings =
        new ReceiverSettings(builder.latency.toNanos(), new SecureRandom().nextInt());
    scorer = builder.reference == null ? null : new Scorer(builder.reference);
    try {
      receiver =
          new LiveReceiver(
              builder.address,
              settings,
              codec -> Coders.decoder(codec, Concealment.MOTION),
              scorer,
              builder.viewer);
    } catch (IOException e) {
      if (scorer != null) {
        scorer.close();
      }
      throw e;
    }
    worker = new Worker("mendcast-receiver", () -> receiver.run(null));
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Where to send to. */
  public InetSocketAddress address() {
    return receiver.localAddress();
  }

  public ReceiverStats stats() {
    return receiver.stats();
  }

  /** The figures so far, by the keys of {@code --report}. */
  public Report report() {
    return Report.of(stats());
  }

  /**
   * Shows all that has arrived, and throws what the stream or the viewer has thrown. The figures
   * stay.
   */
  @Override
  @SuppressWarnings("try") // The scorer only needs to be closed.
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try (scorer;
          receiver) {
        receiver.end();
        worker.join();
      }
    }
  }

  /** Unless told otherwise, a receiver has a free port on loopback and 100 ms of playout buffer. */
  public static final class Builder {
    private InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private Duration latency = Duration.ofMillis(100);
    private Scorer.@Nullable Reference reference;
    private Consumer<ShownFrame> viewer = frame -> {};

    private Builder() {}

    public Builder listenOn(InetSocketAddress where) {
      address = where;
      return this;
    }

    public Builder latency(Duration playoutBuffer) {
      latency = playoutBuffer;
      return this;
    }

    /** The sender's input, such as a file or {@code test-scene}, to score PSNR and SSIM against. */
    public Builder reference(String input) {
      return reference(() -> Sources.open(SourceSpec.of(input)));
    }

    public Builder reference(Scorer.Reference source) {
      reference = source;
      return this;
    }

    /** Gets each frame period on the receiver's thread, so it should be quick. */
    public Builder onFrame(Consumer<ShownFrame> each) {
      viewer = each;
      return this;
    }

    public StreamReceiver start() throws IOException {
      return new StreamReceiver(this);
    }
  }
}
