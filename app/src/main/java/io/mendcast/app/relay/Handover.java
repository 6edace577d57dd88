package io.mendcast.app.relay;

import io.mendcast.client.LiveReceiver;
import io.mendcast.client.relay.Relay;
import io.mendcast.client.relay.RelayOutput;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.ParameterSetCache;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.server.Outlet;
import io.mendcast.server.UdpOutlet;
import io.mendcast.server.rtsp.RtspServer;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a receiver's repaired stream to all the places that the user has named. */
public final class Handover implements RelayOutput, Closeable {
  private static final int PAYLOAD_TYPE = 96;
  private static final int RESTART_STEP_TICKS = RtpPacket.CLOCK_RATE / 5;

  private final LiveReceiver receiver;
  private final List<InetSocketAddress> destinations;
  private final List<Outlet> outlets;
  private final @Nullable Recorder recorder;
  private final Map<Integer, UdpEndpoint> sockets = new HashMap<>();
  private final ParameterSetCache parameterSets = new ParameterSetCache();

  private volatile List<byte[]> sets = List.of();
  private volatile String encoding = "H264";
  private @Nullable RtpPacket last;
  private boolean restarted;
  private int sequenceOffset;
  private int timestampOffset;

  Handover(
      LiveReceiver receiver,
      List<InetSocketAddress> destinations,
      List<Outlet> outlets,
      @Nullable Recorder recorder) {
    this.receiver = receiver;
    this.destinations = destinations;
    this.outlets = outlets;
    this.recorder = recorder;
  }

  void open(Consumer<String> notices) throws IOException {
    for (Outlet outlet : outlets) {
      outlet.open(new Feed());
      if (outlet instanceof RtspServer server) {
        notices.accept("serving " + server.url());
      }
    }
  }

  @Override
  public void begin(String name, List<byte[]> knownSets) {
    boolean datagrams = name.equals(DatagramPacker.ENCODING);
    if (datagrams && (destinations.isEmpty() || !outlets.isEmpty() || recorder != null)) {
      throw new UnsupportedStreamException(
          "the stream carries datagrams from send --copy, which only --forward can hand on");
    }
    if ((recorder != null && !name.equals("H264"))
        || (!outlets.isEmpty() && PayloadFormat.named(name).isEmpty())) {
      throw new UnsupportedStreamException(
          "the stream is "
              + name
              + ", and only H.264 is recorded, and H.264 and H.263 served; --forward hands on any");
    }
    encoding = name;
    restarted = true;
    var unused = parameterSets.complete(knownSets);
    sets = parameterSets.sets();
    record(
        file -> {
          file.beginStream();
          file.expect(knownSets);
        });
  }

  @Override
  public void onPacket(RtpPacket packet) {
    RtpPacket spliced = splice(packet);
    for (int i = 0; i < destinations.size(); i++) {
      send(i, spliced.toBytes());
    }
    if (!outlets.isEmpty()) {
      if (encoding.equals("H264") && packet.payload().length > 0) {
        noteParameterSets(packet);
      }
      byte[] datagram =
          new RtpPacket(
                  PAYLOAD_TYPE,
                  spliced.marker(),
                  spliced.sequence(),
                  spliced.timestamp(),
                  spliced.ssrc(),
                  spliced.payload())
              .toBytes();
      outlets.forEach(outlet -> outlet.send(datagram));
    }
  }

  /** Players see one stream, however often the sender starts again. */
  private RtpPacket splice(RtpPacket packet) {
    RtpPacket before = last;
    if (restarted && before != null) {
      sequenceOffset = before.sequence() + 1 - packet.sequence();
      timestampOffset = before.timestamp() + RESTART_STEP_TICKS - packet.timestamp();
    }
    restarted = false;
    last =
        new RtpPacket(
            packet.payloadType(),
            packet.marker(),
            packet.sequence() + sequenceOffset,
            packet.timestamp() + timestampOffset,
            before == null ? packet.ssrc() : before.ssrc(),
            packet.payload());
    return last;
  }

  private void noteParameterSets(RtpPacket packet) {
    var unused =
        parameterSets.complete(PayloadFormat.H264.depacketizer().depacketize(List.of(packet)));
    sets = parameterSets.sets();
  }

  @Override
  public void onSettledPacket(RtpPacket packet) {
    record(file -> file.add(packet));
  }

  @Override
  public void onDatagram(int flow, byte[] datagram) {
    send(flow, datagram);
  }

  private InetSocketAddress destinationOf(int flow) {
    int named = Math.min(flow, destinations.size() - 1);
    return new InetSocketAddress(
        destinations.get(named).getAddress(),
        Math.min(0xFFFF, destinations.get(named).getPort() + flow - named));
  }

  /** Each flow has a socket of its own, which tells whose the replies are. */
  private void send(int flow, byte[] datagram) {
    InetSocketAddress destination = destinationOf(flow);
    sockets
        .computeIfAbsent(
            flow,
            unused -> {
              try {
                return UdpEndpoint.bind(
                    UdpOutlet.facing(destination, 0),
                    reply -> {
                      if (reply.sender().getAddress().equals(destination.getAddress())) {
                        onReply(flow, reply);
                      }
                    });
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .send(datagram, destination);
  }

  private void onReply(int flow, Datagram reply) {
    if (encoding.equals(DatagramPacker.ENCODING)) {
      receiver.tellRelay(relay -> relay.handBack(flow, reply.bytes(), reply.arrivalNanos()));
    } else if (Rtcp.parse(reply.bytes()).stream()
        .anyMatch(RtcpPacket.PictureLoss.class::isInstance)) {
      receiver.tellRelay(Relay::requestKeyframe);
    }
  }

  private interface Writing {
    void to(Recorder file) throws IOException;
  }

  private void record(Writing writing) {
    try {
      if (recorder != null) {
        writing.to(recorder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails if a place that was named has got nothing of a stream that came. */
  public void conclude() throws IOException {
    Optional<Throwable> failure =
        Stream.concat(
                outlets.stream().map(Outlet::sendFailure),
                sockets.values().stream().map(UdpEndpoint::sendFailure))
            .flatMap(Optional::stream)
            .findFirst();
    if (failure.isPresent()) {
      throw new IOException(
          "cannot hand the stream on: " + failure.get().getMessage(), failure.get());
    }
    record(Recorder::beginStream);
    if (last != null && recorder != null && recorder.isEmpty()) {
      throw new IOException(
          "nothing was recorded, because no H.264 keyframe with its parameter sets arrived");
    }
  }

  @Override
  public void close() throws IOException {
    sockets.values().forEach(UdpEndpoint::close);
    outlets.forEach(Outlet::close);
    if (recorder != null) {
      recorder.close();
    }
  }

  private final class Feed implements Outlet.Feed {
    @Override
    public SessionDescription describe(String host, int port) {
      return new SessionDescription(
          host,
          port,
          PAYLOAD_TYPE,
          encoding,
          encoding.equals("H264") ? PayloadFormat.H264.sdpParameters(sets, 0, 0) : Map.of(),
          0);
    }

    /** One viewer's reports do not speak for the link. */
    @Override
    public void onFeedback(Datagram datagram) {}

    @Override
    public void onViewerJoined() {
      receiver.tellRelay(Relay::requestKeyframe);
    }
  }
}
