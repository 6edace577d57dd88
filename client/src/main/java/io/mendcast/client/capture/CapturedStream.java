package io.mendcast.client.capture;

import io.mendcast.proto.pcap.CapturedDatagram;
import io.netty.util.NetUtil;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One RTP stream of a capture, or the datagrams between two ports that are not RTP. */
public final class CapturedStream {
  /** The payload type of those that are not. */
  static final int NOT_RTP = -1;

  /** A step beyond this is a flipped bit or a new start, and not loss. */
  private static final int LONGEST_GAP = 3000;

  private static final int MAX_SEQUENCES = 1 << 28;
  private static final int FIRST_VIDEO_TYPE = 24;
  private static final int FIRST_DYNAMIC_TYPE = 96;

  /** What tells streams apart. */
  record Key(InetSocketAddress from, InetSocketAddress to, int ssrc, int payloadType) {}

  final Key key;

  /** By extended sequence number, with room for late packets before the first. */
  private final BitSet arrived = new BitSet();

  private int highest = LONGEST_GAP;
  private int highestBits;
  private int previousBits;
  private long packets;
  private long bytes;
  private long duplicates;
  private long reordered;
  private long firstNanos;
  private long lastNanos;
  private int lastTimestamp;
  private long ticks;
  private long sharedTimestamps;

  CapturedStream(Key key) {
    this.key = key;
  }

  void add(CapturedDatagram datagram) {
    if (key.payloadType != NOT_RTP) {
      ByteBuffer header = ByteBuffer.wrap(datagram.payload());
      int step = packets == 0 ? 0 : header.getInt(4) - lastTimestamp;
      ticks += step;
      sharedTimestamps += packets > 0 && step == 0 ? 1 : 0;
      lastTimestamp = header.getInt(4);
      place(header.getChar(2));
    }
    firstNanos = packets++ == 0 ? datagram.nanos() : firstNanos;
    lastNanos = datagram.nanos();
    bytes += datagram.payload().length;
  }

  private void place(int lowBits) {
    int step = packets == 0 ? 0 : (short) (lowBits - highestBits);
    boolean followsPrevious = (short) (lowBits - previousBits) == 1;
    previousBits = lowBits;
    if ((Math.abs(step) > LONGEST_GAP && !followsPrevious) || highest > MAX_SEQUENCES) {
      return;
    }
    int sequence = highest + (Math.abs(step) > LONGEST_GAP ? 1 : step);
    duplicates += arrived.get(sequence) ? 1 : 0;
    reordered += !arrived.get(sequence) && sequence < highest ? 1 : 0;
    arrived.set(sequence);
    if (sequence >= highest) {
      highest = sequence;
      highestBits = lowBits;
    }
  }

  public long packets() {
    return packets;
  }

  long bytes() {
    return bytes;
  }

  public boolean isRtp() {
    return key.payloadType != NOT_RTP;
  }

  /** Audio has a slower clock than video's 90 kHz, and a timestamp for each packet. */
  boolean isVideo() {
    double clockRate = ticks * 1e9 / Math.max(1, lastNanos - firstNanos);
    return key.payloadType >= FIRST_VIDEO_TYPE
        && (key.payloadType < FIRST_DYNAMIC_TYPE
            || clockRate > 64_000
            || sharedTimestamps - duplicates > packets / 10);
  }

  /** For each RTP packet that was sent, whether it was lost. */
  public Stream<Boolean> losses() {
    return arrived.isEmpty()
        ? Stream.empty()
        : IntStream.rangeClosed(arrived.nextSetBit(0), highest)
            .mapToObj(sequence -> !arrived.get(sequence));
  }

  /**
   * The proxy's flags for a channel that does to packets what this one did; empty if it did
   * nothing.
   */
  public String proxyFlags() {
    long sent = losses().count();
    long lost = sent - arrived.cardinality();
    long runs =
        arrived.stream()
            .filter(sequence -> sequence < highest && !arrived.get(sequence + 1))
            .count();
    StringJoiner flags = new StringJoiner(" ");
    if (lost > 0) {
      double loss = (double) lost / sent;
      double burst = (double) lost / runs;
      flags.add("--loss " + percent(loss));
      // Independent loss comes in runs too. Only those that are longer by over two standard errors
      // are bursts.
      if (burst > (1 + 2 * Math.sqrt(loss / runs)) / (1 - loss)) {
        flags.add(String.format(Locale.ROOT, "--burst %.2f", burst));
      }
    }
    if (reordered > 0) {
      flags.add("--reorder " + percent((double) reordered / arrived.cardinality()));
    }
    if (duplicates > 0) {
      flags.add("--duplicate " + percent(Math.min(1, (double) duplicates / arrived.cardinality())));
    }
    return flags.toString();
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(100 * share)
            .round(new MathContext(3))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  @Override
  public String toString() {
    String kind =
        !isRtp()
            ? "not RTP"
            : String.format(
                Locale.ROOT,
                "%s, SSRC 0x%08x, payload type %d",
                isVideo() ? "video" : "not video",
                key.ssrc,
                key.payloadType);
    return String.format(
        Locale.ROOT,
        "%s to %s, %s, %d packets in %.1f s",
        NetUtil.toSocketAddressString(key.from),
        NetUtil.toSocketAddressString(key.to),
        kind,
        packets,
        (lastNanos - firstNanos) / 1e9);
  }
}
