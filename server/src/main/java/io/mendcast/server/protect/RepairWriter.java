package io.mendcast.server.protect;

import io.mendcast.proto.repair.Records;
import io.mendcast.proto.repair.RepairExtension;
import io.mendcast.proto.repair.Window;
import io.mendcast.proto.repair.WindowEncoder;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Enters packets in the window code, and gives each its share of repair symbols. */
final class RepairWriter {
  /** Enough to keep padding small, and few enough to solve for quickly. */
  private static final int SYMBOLS_IN_HORIZON = 1300;

  /**
   * A packet's repair cannot cover the packet itself, and is lost with it. So it brings only a part
   * of the symbols that it earns, and each one after it brings a part of what is still owed.
   */
  private static final double OWN_SHARE = 0.25;

  private static final double OWED_SHARE = 0.625;

  private record Entered(long firstSymbol, long nanos) {}

  private final int symbolBytes;
  private final WindowEncoder code;
  private final Deque<Entered> window = new ArrayDeque<>();
  private double symbolsOwed;

  RepairWriter(long wireRate) {
    double bytes = wireRate / 8.0 * Controller.HORIZON_SECONDS / SYMBOLS_IN_HORIZON;
    symbolBytes =
        (int) Math.max(12, Math.min(RepairExtension.MAX_SYMBOL_BYTES, 4 * Math.ceil(bytes / 4)));
    code = new WindowEncoder(symbolBytes);
  }

  /**
   * The extension for a packet, with at most {@code room} bytes of repair, or empty if it needs
   * none.
   */
  Optional<RepairExtension> protect(RtpPacket packet, double ratio, int room, long nowNanos) {
    if (ratio == 0 || packet.payload().length > Records.MAX_DATA_BYTES) {
      return Optional.empty();
    }
    long first = code.end();
    window.add(new Entered(first, nowNanos));
    while (window.size() > 4
        && nowNanos - window.element().nanos > Controller.HORIZON_SECONDS * 1e9) {
      window.remove();
    }
    int steps = (int) (first - window.element().firstSymbol) / RepairExtension.WINDOW_STEP + 1;
    int windowSymbols = Math.min(Window.MAX_SYMBOLS, steps * RepairExtension.WINDOW_STEP);
    byte[] record = Records.frame(RepairExtension.essence(packet));
    double earned = ratio * Math.ceil((double) record.length / symbolBytes);
    long due = Math.round(OWN_SHARE * earned + OWED_SHARE * symbolsOwed);
    int symbols = first == 0 ? 0 : (int) Math.max(0, Math.min(due, room / symbolBytes));
    symbolsOwed = Math.min(Window.MAX_SYMBOLS / 8.0, symbolsOwed + earned - symbols);
    byte[] repair =
        code.repair(
            RepairExtension.window(first, windowSymbols),
            RepairExtension.firstKey(packet),
            symbols);
    code.add(record);
    return Optional.of(new RepairExtension((int) first, symbolBytes, windowSymbols, repair));
  }
}
