package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.link.planner.ProtectionPlan;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * What protects the stream now, and what that has taken so far.
 *
 * @param link what the plan is made for
 * @param wireRate in bits a second, lowered on a congested link; 0 at a fixed QP
 * @param repairBytes of FEC
 * @param guardBytes of ECC: checksums and parity
 * @param resentBytes of RTX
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
      new ProtectionStats(
          Reason.OFF, LinkQuality.CLEAN, new Plan(1200, 0, 1), false, 0, 0, 0, 0, 0, 0);

  /** The ECC parity of a full packet. */
  public int parityBytes() {
    return new ProtectionPlan(plan.sliceBytes(), plan.repair(), plan.failures())
            .eccBytes(plan.sliceBytes(), LinkedEncoder.conditions(link))
        - PacketEcc.BARE_BYTES;
  }

  /** The choice and its reason, in a few words. */
  public String describe() {
    StringJoiner choice = new StringJoiner(", ").setEmptyValue("no FEC");
    if (plan.repair() > 0) {
      choice.add(Math.round(100 * plan.repair()) + "% FEC");
    }
    if (parityBytes() > 0) {
      choice.add(parityBytes() + " B ECC");
    }
    if (resending) {
      choice.add("RTX");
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
            ? "congested, so down to " + wireRate / 1000 + " kbit/s"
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
