package io.mendcast.client.capture;

import io.mendcast.client.Receiver;
import io.mendcast.proto.pcap.CaptureReader;
import io.mendcast.proto.pcap.CapturedDatagram;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The streams in a capture, from the largest down. */
public final class Capture {
  /** Fewer packets are strays, or of a stream whose header a flipped bit has changed. */
  private static final int LEAST_PACKETS = 10;

  private static final int MAX_STREAMS = 100_000;

  /** After this, a receiver has nothing more to show. */
  private static final long LONGEST_WAIT_NANOS = 15_000_000_000L;

  /** Opens the capture at its start. */
  public interface Source {
    InputStream open() throws IOException;
  }

  private final Source source;
  private final List<CapturedStream> streams;
  private final List<String> notices = new ArrayList<>();

  public Capture(Source source) throws IOException {
    this.source = source;
    Map<CapturedStream.Key, CapturedStream> all = new LinkedHashMap<>();
    try (InputStream in = source.open();
        CaptureReader reader = new CaptureReader(in)) {
      for (CapturedDatagram datagram = reader.next(); datagram != null; datagram = reader.next()) {
        if (!Rtcp.isRtcp(datagram.payload())
            && (all.size() < MAX_STREAMS || all.containsKey(keyOf(datagram)))) {
          all.computeIfAbsent(keyOf(datagram), CapturedStream::new).add(datagram);
        }
      }
      noteFaults(reader);
    }
    streams =
        all.values().stream()
            .filter(stream -> stream.packets() >= LEAST_PACKETS && !isRetransmission(stream, all))
            .sorted(Comparator.comparingLong(CapturedStream::bytes).reversed())
            .toList();
    if (streams.isEmpty()) {
      throw new IOException(
          String.join(
              "; ",
              Stream.concat(Stream.of("it holds no stream of UDP datagrams"), notices.stream())
                  .toList()));
    }
  }

  private void noteFaults(CaptureReader reader) {
    if (reader.isCutOff()) {
      notices.add("the capture is cut off within a packet, and is read up to there");
    }
    if (reader.truncated() > 0) {
      notices.add(
          reader.truncated()
              + " packets were not captured whole, and count as lost; capture with -s 0");
    }
    if (!reader.unknownLinks().isEmpty()) {
      notices.add("frames of link type " + reader.unknownLinks() + " cannot be read");
    }
  }

  private static CapturedStream.Key keyOf(CapturedDatagram datagram) {
    ByteBuffer bytes = ByteBuffer.wrap(datagram.payload());
    return bytes.limit() >= RtpPacket.HEADER_BYTES && (bytes.get(0) & 0xC0) == 0x80
        ? new CapturedStream.Key(
            datagram.from(), datagram.to(), bytes.getInt(8), bytes.get(1) & 0x7F)
        : new CapturedStream.Key(datagram.from(), datagram.to(), 0, CapturedStream.NOT_RTP);
  }

  /** Mendcast's retransmissions, which belong to their stream. */
  private static boolean isRetransmission(
      CapturedStream stream, Map<CapturedStream.Key, CapturedStream> all) {
    CapturedStream.Key key = stream.key;
    return all.containsKey(
        new CapturedStream.Key(key.from(), key.to(), ~key.ssrc(), key.payloadType() - 1));
  }

  public List<CapturedStream> streams() {
    return streams;
  }

  /** What is wrong with the file, in words for the user. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /**
   * The largest video, or else the largest stream that is not RTP, which may be MPEG-TS or
   * encrypted.
   */
  public Optional<CapturedStream> largestVideo() {
    return streams.stream()
        .filter(CapturedStream::isVideo)
        .findFirst()
        .or(() -> streams.stream().filter(stream -> !stream.isRtp()).findFirst());
  }

  /**
   * By its place in {@link #streams}, from 1; by its SSRC, as in 0x1234abcd; or by its destination
   * port, as in :5004.
   */
  public Optional<CapturedStream> named(String name) {
    return IntStream.range(0, streams.size())
        .filter(
            i -> {
              CapturedStream.Key key = streams.get(i).key;
              return name.equals(Integer.toString(i + 1))
                  || name.equals(":" + key.to().getPort())
                  || name.matches("(?i)0x0*" + Integer.toHexString(key.ssrc()));
            })
        .mapToObj(streams::get)
        .findFirst();
  }

  /** Gives the receiver a stream's datagrams and its RTCP at their times, and then finishes it. */
  public void play(CapturedStream stream, Receiver receiver, BooleanSupplier isStopped)
      throws IOException {
    Set<CapturedStream.Key> others =
        streams.stream()
            .filter(each -> each != stream && each.isRtp())
            .map(each -> each.key)
            .collect(Collectors.toSet());
    long nowNanos = 0;
    try (InputStream in = source.open();
        CaptureReader reader = new CaptureReader(in)) {
      for (CapturedDatagram datagram = reader.next();
          datagram != null && !isStopped.getAsBoolean();
          datagram = reader.next()) {
        if (isOnPath(datagram, stream.key) && !others.contains(keyOf(datagram))) {
          for (long due = receiver.nextDeadlineNanos();
              due < Math.min(datagram.nanos(), nowNanos + LONGEST_WAIT_NANOS);
              due = Math.max(due + 1000, receiver.nextDeadlineNanos())) {
            receiver.advance(Math.max(nowNanos, due));
          }
          nowNanos = datagram.nanos();
          receiver.onDatagram(datagram.payload(), nowNanos);
        }
      }
    }
    receiver.finish(nowNanos);
  }

  /** RTCP may take the next port. */
  private static boolean isOnPath(CapturedDatagram datagram, CapturedStream.Key key) {
    return (datagram.from().equals(key.from()) && datagram.to().equals(key.to()))
        || (Rtcp.isRtcp(datagram.payload())
            && datagram.from().getAddress().equals(key.from().getAddress())
            && datagram
                .to()
                .equals(
                    new InetSocketAddress(
                        key.to().getAddress(), (key.to().getPort() + 1) & 0xFFFF)));
  }

  /**
   * When a receiver would have had to start listening, to hear all of a stream that began in the
   * capture.
   */
  public long startNanos() throws IOException {
    try (InputStream in = source.open();
        CaptureReader reader = new CaptureReader(in)) {
      return Objects.requireNonNull(reader.next()).nanos();
    }
  }
}
