package io.mendcast.proto.pcap;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The UDP datagrams of a capture, as tcpdump and Wireshark save it. Times never go back. */
public final class CaptureReader implements Closeable {
  private static final int UDP = 17;
  private static final int IPV6_FRAGMENT = 44;
  private static final Set<Integer> IPV6_OPTIONS = Set.of(0, 43, 60);
  private static final Set<Integer> IP_TYPES = Set.of(0x0800, 0x86DD);
  private static final Set<Integer> VLAN_TYPES = Set.of(0x8100, 0x88A8, 0x9100);

  /** The year 2106, where pcap's seconds end. */
  private static final long LATEST_NANOS = (1L << 32) * 1_000_000_000;

  private final CaptureFile file;
  private final Fragments fragments = new Fragments();
  private final Set<Integer> unknownLinks = new TreeSet<>();
  private long nanos;
  private long truncated;

  /** Closing the reader closes {@code in}. */
  public CaptureReader(InputStream in) throws IOException {
    file = new CaptureFile(in);
  }

  /** Null at the end. */
  public @Nullable CapturedDatagram next() throws IOException {
    for (CaptureFile.Frame frame = file.next(); frame != null; frame = file.next()) {
      nanos = frame.nanos() < LATEST_NANOS ? Math.max(nanos, frame.nanos()) : nanos;
      try {
        Optional<CapturedDatagram> datagram =
            skipLink(frame.linkType(), frame.bytes())
                ? readIp(frame.bytes().slice())
                : Optional.empty();
        if (datagram.isPresent()) {
          return datagram.get();
        }
      } catch (BufferUnderflowException | IndexOutOfBoundsException tooShort) {
        truncated++;
      }
    }
    return null;
  }

  /** Whether the file has ended within a packet, as that of a capture which was killed does. */
  public boolean isCutOff() {
    return file.isCutOff();
  }

  /** Packets so far of which the capture kept only the start. */
  public long truncated() {
    return truncated;
  }

  /** The LINKTYPE numbers of the frames that were passed over. */
  public Set<Integer> unknownLinks() {
    return Collections.unmodifiableSet(unknownLinks);
  }

  /** Returns whether an IP packet follows. */
  private boolean skipLink(int linkType, ByteBuffer in) {
    return switch (linkType) {
      // Ethernet, and Linux cooked captures in both versions.
      case 1 -> skipTags(in.getChar(12), skip(in, 14));
      case 113 -> skipTags(in.getChar(14), skip(in, 16));
      case 276 -> skipTags(in.getChar(0), skip(in, 20));
      // BSD loopback, whose numbers for IPv6 differ by system, and the kinds of raw IP.
      case 0, 108 -> skip(in, 4).hasRemaining();
      case 12, 14, 101, 228, 229 -> true;
      default -> {
        unknownLinks.add(linkType);
        yield false;
      }
    };
  }

  private static boolean skipTags(int firstType, ByteBuffer in) {
    int type = firstType;
    while (VLAN_TYPES.contains(type)) {
      type = in.getInt() & 0xFFFF;
    }
    return IP_TYPES.contains(type);
  }

  private Optional<CapturedDatagram> readIp(ByteBuffer in) throws IOException {
    return switch (in.get(0) >> 4 & 15) {
      case 4 -> readIpv4(in);
      case 6 -> readIpv6(in);
      default -> Optional.empty();
    };
  }

  private Optional<CapturedDatagram> readIpv4(ByteBuffer in) throws IOException {
    if (in.get(9) != UDP) {
      return Optional.empty();
    }
    Fragments.Key key = new Fragments.Key(address(in, 12, 4), address(in, 16, 4), in.getChar(4));
    // A packet that the network card is yet to divide may state no length.
    int length = in.getChar(2) == 0 ? in.limit() : in.getChar(2);
    int headerBytes = 4 * (in.get(0) & 15);
    int flags = in.getChar(6);
    return readPart(
        key,
        8 * (flags & 0x1FFF),
        (flags & 0x2000) != 0,
        in.slice(headerBytes, length - headerBytes));
  }

  private Optional<CapturedDatagram> readIpv6(ByteBuffer in) throws IOException {
    int next = in.get(6) & 0xFF;
    int at = 40;
    for (; IPV6_OPTIONS.contains(next); at += 8 + 8 * (in.get(at + 1) & 0xFF)) {
      next = in.get(at) & 0xFF;
    }
    boolean fragment = next == IPV6_FRAGMENT;
    if ((fragment ? in.get(at) : next) != UDP) {
      return Optional.empty();
    }
    Fragments.Key key =
        new Fragments.Key(
            address(in, 8, 16), address(in, 24, 16), fragment ? in.getInt(at + 4) : 0);
    int flags = fragment ? in.getChar(at + 2) : 0;
    at += fragment ? 8 : 0;
    return readPart(key, flags & 0xFFF8, (flags & 1) != 0, in.slice(at, 40 + in.getChar(4) - at));
  }

  private Optional<CapturedDatagram> readPart(
      Fragments.Key key, int offset, boolean more, ByteBuffer part) {
    return (offset == 0 && !more
            ? Optional.of(part)
            : fragments.add(key, offset, more, part, nanos))
        .filter(udp -> udp.getChar(4) >= 8)
        .map(
            udp -> {
              byte[] payload = new byte[udp.getChar(4) - 8];
              udp.get(8, payload);
              return new CapturedDatagram(
                  nanos,
                  new InetSocketAddress(key.from(), udp.getChar(0)),
                  new InetSocketAddress(key.to(), udp.getChar(2)),
                  payload);
            });
  }

  private static ByteBuffer skip(ByteBuffer in, int bytes) {
    return in.get(new byte[bytes]);
  }

  private static InetAddress address(ByteBuffer in, int at, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.get(at, bytes);
    return InetAddress.getByAddress(bytes);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
