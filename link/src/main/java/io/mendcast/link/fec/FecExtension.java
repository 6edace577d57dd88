package io.mendcast.link.fec;

import io.mendcast.proto.rtp.RtpPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * An RTP header extension that gives its packet's place among the source symbols, and brings repair
 * symbols for the packets before it. Riding along costs no packets of its own.
 * docs/reference/protocol.md gives the layout.
 *
 * @param firstSymbol the low 16 bits of the number of the packet's first symbol, where the window
 *     ends
 * @param symbolBytes a multiple of 4
 * @param windowSymbols a multiple of {@link #WINDOW_STEP}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FecExtension(int firstSymbol, int symbolBytes, int windowSymbols, byte[] repair) {
  /** What it takes beside the repair symbols. */
  public static final int BYTES = 8;

  public static final int WINDOW_STEP = 16;
  public static final int MAX_SYMBOL_BYTES = 1020;

  /** "M", and the format version. */
  private static final short PROFILE = 0x4D01;

  private static final int EXTENDED = 0x10;
  private static final int RECORD_HEAD_BYTES = 7;

  /** The packet's bytes with this extension. */
  public byte[] attachTo(RtpPacket packet) {
    byte[] plain = packet.toBytes();
    plain[0] |= EXTENDED;
    return ByteBuffer.allocate(plain.length + BYTES + repair.length)
        .put(plain, 0, RtpPacket.HEADER_BYTES)
        .putShort(PROFILE)
        .putShort((short) (1 + repair.length / 4))
        .putShort((short) firstSymbol)
        .put((byte) (symbolBytes / 4))
        .put((byte) (windowSymbols / WINDOW_STEP))
        .put(repair)
        .put(packet.payload())
        .array();
  }

  public static Optional<FecExtension> find(byte[] packet) {
    ByteBuffer in = ByteBuffer.wrap(packet);
    int start = RtpPacket.HEADER_BYTES + BYTES;
    if (packet.length < start
        || in.get(0) != (byte) (RtpPacket.PLAIN_LAYOUT | EXTENDED)
        || in.getShort(12) != PROFILE) {
      return Optional.empty();
    }
    int end = start - 4 + 4 * in.getChar(14);
    int windowSymbols = WINDOW_STEP * (in.get(19) & 0xFF);
    boolean sound =
        end >= start
            && end <= packet.length
            && in.get(18) != 0
            && windowSymbols <= EncodingWindow.MAX_SYMBOLS;
    return sound
        ? Optional.of(
            new FecExtension(
                in.getChar(16),
                4 * (in.get(18) & 0xFF),
                windowSymbols,
                Arrays.copyOfRange(packet, start, end)))
        : Optional.empty();
  }

  /** The window, given the full number of the packet's first symbol. */
  public static EncodingWindow window(long end, int symbols) {
    return new EncodingWindow(Math.max(0, end - symbols), end);
  }

  public static int firstKey(RtpPacket carrier) {
    return carrier.sequence() << 10;
  }

  /** A packet's application data unit (RFC 8681): all that is not the same for the whole stream. */
  public static byte[] toAdu(RtpPacket packet) {
    return ByteBuffer.allocate(RECORD_HEAD_BYTES + packet.payload().length)
        .put((byte) (packet.marker() ? 1 : 0))
        .putShort((short) packet.sequence())
        .putInt(packet.timestamp())
        .put(packet.payload())
        .array();
  }

  /** Undoes {@link #toAdu}, given any packet of the same stream. */
  public static Optional<RtpPacket> rebuild(byte[] adu, RtpPacket sibling) {
    ByteBuffer in = ByteBuffer.wrap(adu);
    return adu.length < RECORD_HEAD_BYTES
        ? Optional.empty()
        : Optional.of(
            new RtpPacket(
                sibling.payloadType(),
                in.get() != 0,
                in.getShort(),
                in.getInt(),
                sibling.ssrc(),
                Arrays.copyOfRange(adu, RECORD_HEAD_BYTES, adu.length)));
  }
}
