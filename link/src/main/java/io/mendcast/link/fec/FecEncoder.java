package io.mendcast.link.fec;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Enters packets in the window code, and gives each its share of repair symbols. */
public final class FecEncoder {
  /** How far back repair symbols reach. A receiver has no use for older packets. */
  public static final double WINDOW_SECONDS = 0.9;

  /** Enough to keep padding small, and few enough to solve for quickly. */
  private static final int SYMBOLS_IN_WINDOW = 1300;

  /**
   * A packet's repair cannot cover the packet itself, and is lost with it. So it brings only a part
   * of the symbols that it earns, and each one after it brings a part of what is still owed.
   */
  private static final double OWN_SHARE = 0.15;

  private static final double OWED_SHARE = 0.5;

  /** What an ADU and its record add to a payload. */
  private static final int FRAMING_BYTES = 12;

  private record Entered(long firstSymbol, long nanos) {}

  private final double windowSeconds;
  private final int symbolBytes;
  private final RlcEncoder code;
  private final Deque<Entered> window = new ArrayDeque<>();
  private double symbolsOwed;

  public FecEncoder(long wireRate) {
    this(wireRate, WINDOW_SECONDS, SYMBOLS_IN_WINDOW);
  }

  /** Coding takes time in proportion to {@code windowSymbols}. */
  public FecEncoder(long wireRate, double windowSeconds, int windowSymbols) {
    this.windowSeconds = windowSeconds;
    double bytes = wireRate / 8.0 * windowSeconds / windowSymbols;
    symbolBytes =
        (int) Math.max(12, Math.min(FecExtension.MAX_SYMBOL_BYTES, 4 * Math.ceil(bytes / 4)));
    code = new RlcEncoder(symbolBytes);
  }

  /**
   * The extension for a packet, with at most {@code room} bytes of repair, or empty if it needs
   * none.
   */
  public Optional<FecExtension> protect(RtpPacket packet, double ratio, int room, long nowNanos) {
    if (ratio == 0 || packet.payload().length > AduAssembler.MAX_DATA_BYTES) {
      return Optional.empty();
    }
    long first = code.end();
    window.add(new Entered(first, nowNanos));
    while (window.size() > 4 && nowNanos - window.element().nanos > windowSeconds * 1e9) {
      window.remove();
    }
    int steps = (int) (first - window.element().firstSymbol) / FecExtension.WINDOW_STEP + 1;
    int windowSymbols = Math.min(EncodingWindow.MAX_SYMBOLS, steps * FecExtension.WINDOW_STEP);
    byte[] record = AduAssembler.frame(FecExtension.toAdu(packet));
    double earned = ratio * Math.ceil((double) record.length / symbolBytes);
    long due = Math.round(OWN_SHARE * earned + OWED_SHARE * symbolsOwed);
    int symbols = first == 0 ? 0 : (int) Math.max(0, Math.min(due, room / symbolBytes));
    symbolsOwed = Math.min(EncodingWindow.MAX_SYMBOLS / 8.0, symbolsOwed + earned - symbols);
    byte[] repair =
        code.repair(
            FecExtension.window(first, windowSymbols), FecExtension.firstKey(packet), symbols);
    code.add(record);
    return Optional.of(new FecExtension((int) first, symbolBytes, windowSymbols, repair));
  }

  /** A receiver takes a change of symbol size for a new start, and nothing else. */
  public FecEncoder orSuccessor(FecEncoder next) {
    return next.symbolBytes == symbolBytes ? this : next;
  }

  /**
   * The largest payload up to {@code bytes} that fills its last symbol, so that no FEC is spent on
   * padding.
   */
  public int fillingPayload(int bytes) {
    int padded = (bytes + FRAMING_BYTES) / symbolBytes * symbolBytes - FRAMING_BYTES;
    return padded > bytes / 2 ? padded : bytes;
  }

  public int symbolBytes() {
    return symbolBytes;
  }
}
