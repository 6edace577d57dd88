package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.repair.PacketGuard;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * What protects the stream now, and what that has taken so far.
 *
 * @param link what the plan is made for
 * @param wireRate in bits a second, lowered on a congested link; 0 at a fixed QP
 * @param guardBytes checksums and parity
 */
public record ProtectionStats(
    Reason reason,
    LinkQuality link,
    Plan plan,
    boolean resending,
    long wireRate,
    long repairBytes,
    long guardBytes,
    long resentBytes,
    long resentPackets,
    long keysRequested) {
  /** Where the plan's picture of the link comes from. */
  public enum Reason {
    /** The scheme does not protect packets. */
    OFF,
    /** Nothing is known. */
    ASSUMED,
    /** From {@code --expect}. */
    EXPECTED,
    /** From the receiver's reports. */
    MEASURED,
    /** From reports that show a queue. */
    CONGESTED
  }

  public static final ProtectionStats OFF =
      new ProtectionStats(Reason.OFF, LinkQuality.CLEAN, Plan.BARE, false, 0, 0, 0, 0, 0, 0);

  /** Of a full packet. */
  public int parityBytes() {
    return plan.guardedBytes(plan.sliceBytes(), link)
        - plan.packetBytes(plan.sliceBytes())
        - PacketGuard.BARE_BYTES;
  }

  /** The choice and its reason, in a few words. */
  public String describe() {
    StringJoiner choice = new StringJoiner(", ").setEmptyValue("no repair");
    if (plan.repair() > 0) {
      choice.add(Math.round(100 * plan.repair()) + "% repair");
    }
    if (parityBytes() > 0) {
      choice.add(parityBytes() + " B parity");
    }
    if (resending) {
      choice.add("resends");
    }
    String bursts =
        link.burst() * (1 - link.loss()) > 1.5
            ? String.format(Locale.ROOT, " in bursts of %.0f", link.burst())
            : "";
    String flips =
        link.bitErrorRate() >= 1e-7
            ? String.format(Locale.ROOT, ", %.0e flips", link.bitErrorRate())
            : "";
    String cause =
        reason == Reason.CONGESTED
            ? "a queue, so down to " + wireRate / 1000 + " kbit/s"
            : String.format(
                Locale.ROOT,
                "%s %.0f%% loss%s%s",
                reason.name().toLowerCase(Locale.ROOT),
                100 * link.loss(),
                bursts,
                flips);
    return choice + " in " + plan.sliceBytes() + " B slices: " + cause;
  }
}
