package io.mendcast.client.jitter;

import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Sorts packets into pictures, and gives those out in order, with the lost ones between them. */
public final class JitterBuffer {
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_FORESEEN = 16;
  private static final long UNKNOWN = Long.MIN_VALUE;

  /** What there is of one picture; no packets stand for a lost one. */
  public record Taken(long ticks, List<RtpPacket> packets) {}

  private final double period;
  private final NavigableMap<Long, AccessUnit> units = new TreeMap<>();
  private int bytes;
  private long takenTicks;
  private long takenSequence = UNKNOWN;
  private int missingExplained;
  private boolean markerSeen;
  private boolean anyTaken;

  public JitterBuffer(double period, long firstTicks) {
    this.period = period;
    takenTicks = firstTicks - Math.round(period);
  }

  /** Returns false if the packet's picture is gone, or there is no room. */
  public boolean add(long ticks, SequenceTracker.Position position, RtpPacket packet) {
    long slack = Math.round(period / 4);
    if ((anyTaken && ticks <= takenTicks + slack) || bytes > MAX_BYTES) {
      return false;
    }
    Long near = units.ceilingKey(ticks - slack);
    long key = near != null && near <= ticks + slack ? near : ticks;
    units.computeIfAbsent(key, AccessUnit::new).add(position, packet);
    bytes += AccessUnit.heapBytes(packet);
    return true;
  }

  /** Takes the next picture if all its packets are here, and none before them is missing. */
  public Optional<Taken> takeComplete(boolean trustMarker) {
    AccessUnit unit = after(Long.MIN_VALUE);
    if (unit == null || missingBefore(unit) != 0 || !unit.hasNoHoles()) {
      return Optional.empty();
    }
    AccessUnit next = after(unit.ticks());
    boolean followed = next != null && next.first() == unit.last() + 1;
    return followed || (trustMarker && unit.endsWithMarker())
        ? Optional.of(take(unit))
        : Optional.empty();
  }

  /** Takes the next picture before {@code limitTicks}, whatever is missing of it. */
  public Optional<Taken> takeBefore(long limitTicks) {
    AccessUnit unit = after(Long.MIN_VALUE);
    if (unit != null && !isLostBefore(unit)) {
      return unit.ticks() < limitTicks ? Optional.of(take(unit)) : Optional.empty();
    }
    long lostTicks = takenTicks + Math.round(period);
    if (lostTicks >= limitTicks) {
      return Optional.empty();
    }
    takenTicks = lostTicks;
    missingExplained++;
    anyTaken = true;
    return Optional.of(new Taken(lostTicks, List.of()));
  }

  /** What has arrived of each picture that has not been taken. */
  public List<List<RtpPacket>> waiting() {
    return units.values().stream().limit(MAX_FORESEEN).map(AccessUnit::packets).toList();
  }

  /** A gap in time with no gap in the numbers is a frame that the sender dropped. */
  private boolean isLostBefore(AccessUnit unit) {
    long missing = missingBefore(unit);
    return unit.ticks() - takenTicks > 1.5 * period && (missing < 0 || missing > missingExplained);
  }

  /** Negative if not known. */
  private long missingBefore(AccessUnit unit) {
    return takenSequence == UNKNOWN || !unit.isNumbered() ? -1 : unit.first() - takenSequence - 1;
  }

  private Taken take(AccessUnit unit) {
    units.remove(unit.ticks());
    bytes -= unit.bytes();
    takenTicks = unit.ticks();
    takenSequence = unit.isNumbered() ? unit.last() : UNKNOWN;
    markerSeen |= unit.endsWithMarker();
    // A picture that lacks its marker accounts for one of the packets missing after it.
    missingExplained = markerSeen && !unit.endsWithMarker() ? 1 : 0;
    anyTaken = true;
    return new Taken(unit.ticks(), unit.packets());
  }

  private @Nullable AccessUnit after(long ticks) {
    Map.Entry<Long, AccessUnit> entry = units.higherEntry(ticks);
    return entry == null ? null : entry.getValue();
  }
}
