package io.mendcast.client;

import io.mendcast.client.relay.Relay;
import io.mendcast.client.relay.RelayOutput;
import io.mendcast.client.rtp.Ticks;
import io.mendcast.codec.Codec;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Receiver} in real time on a UDP socket. Decoding, scoring and the viewer run on the
 * thread that calls {@link #run}; the other methods may be called from any.
 */
public final class LiveReceiver implements AutoCloseable {
  private static final long MAX_QUEUED_BYTES = 32 << 20;
  private static final InetSocketAddress NO_RETURN = new InetSocketAddress(0);
  private static final long QUEUE_ENTRY_BYTES = 256;
  private static final int MAX_WAITING_FOR_RELAY = 4096;
  private static final long LONGEST_WAIT_NANOS = Ticks.SECOND_NANOS / 10;

  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicLong overflows = new AtomicLong();
  private final AtomicLong refused = new AtomicLong();
  private final Receiver receiver;
  private final UdpEndpoint socket;
  private @Nullable InetSocketAddress sender;
  private @Nullable Long lastArrivalNanos;
  private volatile ReceiverStats stats = ReceiverStats.NONE;
  private volatile Set<InetAddress> allowed = Set.of();
  private volatile boolean stopping;
  private volatile boolean ending;
  private @Nullable Relay relay;
  private volatile Consumer<byte[]> otherWayBack = reply -> {};

  /** Opens the socket. The other arguments are those of a {@link Receiver}. */
  public LiveReceiver(
      InetSocketAddress address,
      ReceiverSettings settings,
      Function<Codec, VideoDecoder> decoders,
      @Nullable Scorer scorer,
      Consumer<ShownFrame> viewer)
      throws IOException {
    receiver = new Receiver(settings, decoders, scorer, viewer, this::reply, System.nanoTime());
    receiver.timeWorkBy(System::nanoTime);
    receiver.setUnixOffset(
        TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()) - System.nanoTime());
    socket = UdpEndpoint.bind(address, this::admit);
  }

  public InetSocketAddress localAddress() {
    return socket.localAddress();
  }

  /**
   * Plays until {@link #stop} is called, and then shows what is left.
   *
   * @param idleExit also stops when, after the first datagram, none has come for this long
   */
  public void run(@Nullable Duration idleExit) throws InterruptedException {
    long idleNanos = idleExit == null ? Long.MAX_VALUE : idleExit.toNanos();
    while (!stopping && !isIdleFor(idleNanos)) {
      step();
      stats = receiver.stats();
    }
    receiver.finish(System.nanoTime());
    stats = receiver.stats();
  }

  public void stop() {
    stopping = true;
  }

  /** See {@link Receiver#decryptWith}. Call it before {@link #run}. */
  public void decryptWith(Passphrase passphrase) {
    receiver.decryptWith(passphrase);
  }

  /** See {@link Receiver#relayTo}. Call it before {@link #run}. */
  public void relayTo(RelayOutput output, boolean decodes) {
    relay = receiver.relayTo(output, decodes);
  }

  /** Runs an action on the relay, on the receiver's thread. It is dropped if that is far behind. */
  public void tellRelay(Consumer<Relay> action) {
    if (inbox.size() < MAX_WAITING_FOR_RELAY) {
      inbox.add(() -> Optional.ofNullable(relay).ifPresent(action));
    }
  }

  /** Stops once all that has arrived is played. */
  public void end() {
    ending = true;
    inbox.add(this::stop);
  }

  /** Says that what arrives from now on is a new stream. */
  public void restart(SessionDescription description) {
    long nanos = System.nanoTime();
    inbox.add(() -> receiver.restart(description, nanos));
  }

  /** Sets where reports go for packets that came by {@link #accept}. */
  public void replyThrough(Consumer<byte[]> way) {
    otherWayBack = way;
  }

  /** Whether a datagram waits for {@link #run}. None is lost by waiting. */
  public boolean hasWork() {
    return !inbox.isEmpty();
  }

  public ReceiverStats stats() {
    return stats;
  }

  /** Datagrams that were dropped because decoding fell too far behind. */
  public long overflows() {
    return overflows.get();
  }

  @Override
  public void close() {
    socket.close();
  }

  /** Deadlines are only acted on while the queue is empty, so no packet in it misses one. */
  private void step() throws InterruptedException {
    long nowNanos = System.nanoTime();
    long wakeNanos = Math.min(receiver.nextDeadlineNanos(), nowNanos + LONGEST_WAIT_NANOS);
    Runnable work = inbox.poll(wakeNanos - nowNanos, TimeUnit.NANOSECONDS);
    if (work == null) {
      receiver.advance(Math.max(nowNanos, wakeNanos));
    } else {
      work.run();
    }
  }

  private void take(Datagram datagram) {
    queuedBytes.addAndGet(-cost(datagram));
    lastArrivalNanos = datagram.arrivalNanos();
    // Once the stream has ended there is nothing to catch up with, so no picture is skipped.
    long nowNanos = ending ? datagram.arrivalNanos() : System.nanoTime();
    if (receiver.onDatagram(datagram.bytes(), datagram.arrivalNanos(), nowNanos)) {
      sender = datagram.sender();
    }
  }

  private boolean isIdleFor(long nanos) {
    return lastArrivalNanos != null
        && System.nanoTime() - lastArrivalNanos >= nanos
        && inbox.isEmpty();
  }

  /** Takes a packet that came by another way than the socket. */
  public void accept(byte[] packet) {
    enqueue(new Datagram(packet, NO_RETURN, System.nanoTime()));
  }

  /** From now on, only these hosts are listened to; an empty set allows all. */
  public void allowOnly(Set<InetAddress> hosts) {
    allowed = hosts;
  }

  /** Datagrams from hosts that are not allowed. */
  public long refused() {
    return refused.get();
  }

  private void admit(Datagram datagram) {
    if (allowed.isEmpty() || allowed.contains(datagram.sender().getAddress())) {
      enqueue(datagram);
    } else {
      refused.incrementAndGet();
    }
  }

  private void enqueue(Datagram datagram) {
    if (queuedBytes.get() > MAX_QUEUED_BYTES) {
      overflows.incrementAndGet();
    } else {
      queuedBytes.addAndGet(cost(datagram));
      inbox.add(() -> take(datagram));
    }
  }

  private static long cost(Datagram datagram) {
    return datagram.bytes().length + QUEUE_ENTRY_BYTES;
  }

  private void reply(byte[] datagram) {
    if (sender == null || sender.equals(NO_RETURN)) {
      otherWayBack.accept(datagram);
    } else {
      socket.send(datagram, sender);
    }
  }
}
