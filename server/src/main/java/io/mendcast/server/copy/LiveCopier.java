package io.mendcast.server.copy;

import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.proto.v1.ReturnedDatagram;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.server.Outlet;
import io.mendcast.server.StreamIdentity;
import io.mendcast.video.FrameRate;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Copier} in real time, on the thread that calls {@link #run}. The other methods may
 * be called from any.
 */
public final class LiveCopier implements AutoCloseable {
  private static final long MAX_WAITING_BYTES = 16 << 20;
  private static final int ENTRY_BYTES = 128;
  private static final long LONGEST_WAIT_NANOS = 100_000_000;

  private final CopySettings settings;
  private final List<Outlet> outlets;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private final AtomicLong overflows = new AtomicLong();
  private final List<UdpEndpoint> inputs = new ArrayList<>();
  private final Map<Integer, InetSocketAddress> sources = new HashMap<>();
  private @Nullable Copier copier;
  private boolean finished;
  private volatile SessionDescription description =
      new SessionDescription(
          "", 0, StreamIdentity.PAYLOAD_TYPE, "H264", Map.of("packetization-mode", "1"), 0);
  private volatile CopyStats stats = CopyStats.NONE;

  /** Opens the outlets. */
  public LiveCopier(CopySettings settings, List<Outlet> outlets) throws IOException {
    this.settings = settings;
    this.outlets = outlets;
    try {
      for (Outlet outlet : outlets) {
        outlet.open(new Feed());
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /**
   * Carries what arrives at an address as the next flow, and returns the address as it is bound.
   * Call it before {@link #run}.
   */
  public InetSocketAddress listen(InetSocketAddress address) throws IOException {
    int flow = inputs.size();
    DatagramCopier datagrams =
        copier instanceof DatagramCopier known
            ? known
            : new DatagramCopier(settings, this::send, System.nanoTime());
    copier = datagrams;
    inputs.add(
        UdpEndpoint.bind(
            address,
            datagram ->
                offer(
                    datagram.bytes().length,
                    () -> {
                      sources.put(flow, datagram.sender());
                      if (!finished) {
                        datagrams.add(flow, datagram.bytes(), System.nanoTime());
                      }
                    })));
    return inputs.get(flow).localAddress();
  }

  /** Says what video is about to come. */
  public void expectVideo(List<byte[]> parameterSets, FrameRate rate) {
    description =
        new SessionDescription(
                "",
                0,
                StreamIdentity.PAYLOAD_TYPE,
                "H264",
                PayloadFormat.H264.sdpParameters(parameterSets, 0, 0),
                rate.perSecond())
            .with(
                SessionDescription.Feature.RTX,
                settings.link().feedback() && settings.parts().contains(LinkScheme.NACK));
    inbox.add(() -> copier = new VideoCopier(settings, rate, this::send, System.nanoTime()));
  }

  public void add(CodedPicture picture) {
    offer(
        picture.units().stream().mapToInt(unit -> unit.length).sum(),
        () -> {
          if (!finished && copier instanceof VideoCopier video) {
            video.add(picture);
          }
        });
  }

  public SessionDescription description(String host, int port) {
    return description.withAddress(host, port);
  }

  private void offer(int bytes, Runnable work) {
    if (waitingBytes.get() > MAX_WAITING_BYTES) {
      overflows.incrementAndGet();
      return;
    }
    waitingBytes.addAndGet((long) bytes + ENTRY_BYTES);
    inbox.add(
        () -> {
          waitingBytes.addAndGet(-(long) bytes - ENTRY_BYTES);
          work.run();
        });
  }

  private void send(byte[] datagram) {
    outlets.forEach(outlet -> outlet.send(datagram));
  }

  /** Sends until {@link #finish} is called, and then says goodbye. */
  public void run() throws InterruptedException {
    while (copier == null ? !finished : !copier.isDone()) {
      long waitNanos =
          copier == null ? LONGEST_WAIT_NANOS : copier.nextDeadlineNanos() - System.nanoTime();
      Runnable work = inbox.poll(waitNanos, TimeUnit.NANOSECONDS);
      if (work != null) {
        work.run();
      }
      if (copier != null) {
        if (finished) {
          copier.finish();
        }
        copier.advance(System.nanoTime());
        stats = copier.stats();
      }
    }
  }

  /** Ends the stream after what has come so far. */
  public void finish() {
    inbox.add(() -> finished = true);
  }

  public CopyStats stats() {
    return stats;
  }

  /** Inputs and reports that were dropped because the sender fell behind. */
  public long overflows() {
    return overflows.get();
  }

  public Optional<Throwable> sendFailure() {
    return outlets.stream().flatMap(outlet -> outlet.sendFailure().stream()).findFirst();
  }

  @Override
  public void close() {
    inputs.forEach(UdpEndpoint::close);
    outlets.forEach(Outlet::close);
  }

  private void handBack(ReturnedDatagram returned) {
    InetSocketAddress source = sources.get(returned.getFlow());
    if (source != null) {
      inputs.get(returned.getFlow()).send(returned.getData().toByteArray(), source);
    }
  }

  private final class Feed implements Outlet.Feed {
    @Override
    public SessionDescription describe(String host, int port) {
      return description(host, port);
    }

    @Override
    public void onFeedback(Datagram datagram) {
      offer(
          datagram.bytes().length,
          () -> {
            if (copier != null) {
              copier
                  .receive(datagram.bytes(), datagram.arrivalNanos())
                  .ifPresent(LiveCopier.this::handBack);
            }
          });
    }

    /** The viewer waits for the source's next keyframe. */
    @Override
    public void onViewerJoined() {}
  }
}
