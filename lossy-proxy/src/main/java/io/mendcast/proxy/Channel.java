package io.mendcast.proxy;

import io.mendcast.proxy.impairment.BitErrors;
import io.mendcast.proxy.impairment.DelayLine;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a bad link: rate cap, loss, bit errors, delay, reordering and duplication, in
 * that order. Not thread-safe; does no I/O and reads no clock.
 *
 * <p>Each impairment has its own generator and draws for every datagram, dropped or not, so that
 * changing one leaves the pattern of the others as it was.
 */
public final class Channel {
  static final int MOST_BYTES_IN_FLIGHT = 32 << 20;

  /** Charged for each datagram, so that empty ones are bounded too. */
  private static final int BOOKKEEPING_BYTES = 96;

  private record Parcel(int bytes, Runnable delivery) {}

  private final PacketLoss loss;
  private final BitErrors bitErrors;
  private final SplittableRandom jitter;
  private final SplittableRandom reordering;
  private final SplittableRandom duplication;
  private final Bottleneck bottleneck = new Bottleneck();
  private final DelayLine<Parcel> inFlight = new DelayLine<>();
  private ChannelSettings settings;
  private @Nullable TracedBottleneck traced;
  private @Nullable LossPattern pattern;
  private long placeInPattern;
  private long bytesInFlight;
  private long offered;
  private long lost;
  private long overflowed;
  private long shed;
  private long corrupted;
  private long flippedBits;
  private long reordered;
  private long duplicated;
  private long delivered;
  private long deliveredBytes;

  public Channel(ChannelSettings settings, long seed, Direction direction) {
    this.settings = settings;
    SplittableRandom root = new SplittableRandom(seed);
    SplittableRandom forward = root.split();
    SplittableRandom own = direction == Direction.FORWARD ? forward : root.split();
    loss = new PacketLoss(own.split());
    bitErrors = new BitErrors(own.split());
    jitter = own.split();
    reordering = own.split();
    duplication = own.split();
  }

  /** Applies to datagrams offered from now on; those in flight keep their fate. */
  public void configure(ChannelSettings newSettings) {
    settings = newSettings;
  }

  ChannelSettings settings() {
    return settings;
  }

  /** Adds a trace behind the rate cap, and a pattern to the settings' losses, starting now. */
  void follow(@Nullable RateTrace trace, @Nullable LossPattern losses, long nowNanos) {
    traced = trace == null ? null : new TracedBottleneck(trace, nowNanos);
    pattern = losses;
    placeInPattern = 0;
  }

  /**
   * Takes over {@code datagram}; {@link #advance} hands what is left of it to its destination.
   *
   * @return false if it was dropped
   */
  public boolean offer(byte[] datagram, long nowNanos, Consumer<byte[]> destination) {
    offered++;
    boolean isInPattern = pattern != null && pattern.loses(placeInPattern++);
    boolean isLost = loss.losesNext(settings) || isInPattern;
    int flips = bitErrors.flip(datagram, settings.ber(), settings.sparedBytes());
    long delayNanos = drawDelayNanos();
    boolean isHeld = reordering.nextDouble() < settings.reorder();
    boolean isDoubled = duplication.nextDouble() < settings.duplicate();
    if (bytesInFlight + datagram.length > MOST_BYTES_IN_FLIGHT) {
      shed++;
      return false;
    }
    OptionalLong crossed = admit(datagram, nowNanos);
    if (crossed.isEmpty()) {
      overflowed++;
    } else if (isLost) {
      lost++;
    } else {
      flippedBits += flips;
      corrupted += flips > 0 ? 1 : 0;
      long dueNanos = crossed.getAsLong() + delayNanos;
      launch(new Parcel(datagram.length, () -> destination.accept(datagram)), dueNanos, isHeld);
      if (isDoubled) {
        duplicated++;
        byte[] copy = datagram.clone();
        launch(new Parcel(copy.length, () -> destination.accept(copy)), dueNanos, isHeld);
      }
    }
    return crossed.isPresent() && !isLost;
  }

  /** Delivers every datagram that is due. */
  public void advance(long nowNanos) {
    while (bytesInFlight > 0 && inFlight.nextDueNanos() <= nowNanos) {
      Parcel parcel = inFlight.remove();
      bytesInFlight -= parcel.bytes() + BOOKKEEPING_BYTES;
      delivered++;
      deliveredBytes += parcel.bytes();
      parcel.delivery().run();
    }
  }

  /** When {@link #advance} next has work, or {@code Long.MAX_VALUE} with nothing in flight. */
  public long nextDeadlineNanos() {
    return inFlight.nextDueNanos();
  }

  public ChannelStats stats() {
    return new ChannelStats(
        offered,
        lost,
        overflowed,
        shed,
        corrupted,
        flippedBits,
        reordered,
        duplicated,
        delivered,
        deliveredBytes);
  }

  private OptionalLong admit(byte[] datagram, long nowNanos) {
    OptionalLong crossed = bottleneck.cross(datagram.length, nowNanos, settings);
    return traced == null || crossed.isEmpty()
        ? crossed
        : traced.cross(datagram.length, crossed.getAsLong(), settings);
  }

  private long drawDelayNanos() {
    long offsetNanos = Math.round((2 * jitter.nextDouble() - 1) * settings.jitter().toNanos());
    return Math.max(0, settings.delay().toNanos() + offsetNanos);
  }

  private void launch(Parcel parcel, long dueNanos, boolean isHeld) {
    bytesInFlight += parcel.bytes() + BOOKKEEPING_BYTES;
    if (isHeld) {
      inFlight.holdBack(parcel, dueNanos);
    } else {
      reordered += inFlight.add(parcel, dueNanos);
    }
  }
}
