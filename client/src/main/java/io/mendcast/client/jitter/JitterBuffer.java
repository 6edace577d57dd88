package io.mendcast.client.jitter;

import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sorts packets into pictures, and gives those out in decoding order, with the lost ones between
 * them.
 */
public final class JitterBuffer {
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_FORESEEN = 16;

  /** Timestamps that are further apart are two pictures, of a sender that has sped up. */
  private static final long MAX_SLACK_TICKS = 750;

  private static final long UNKNOWN = Long.MIN_VALUE;

  /**
   * What there is of one picture; no packets stand for a lost one.
   *
   * @param lastSequence of an {@link #UNTIMED} one, the last of the missing numbers
   */
  public record Taken(long ticks, List<RtpPacket> packets, long lastSequence) {
    /** Among reordered pictures, the time of a lost one cannot be known. */
    public static final long UNTIMED = Long.MIN_VALUE / 2;

    Taken(long ticks, List<RtpPacket> packets) {
      this(ticks, packets, UNKNOWN);
    }
  }

  private final double period;
  private final NavigableMap<Long, AccessUnit> units = new TreeMap<>();
  private final NavigableSet<AccessUnit> inDecodingOrder =
      new TreeSet<>(
          Comparator.comparingLong((AccessUnit unit) -> unit.order)
              .thenComparingLong(AccessUnit::ticks));
  private boolean reordered;
  private long lostUpTo = UNKNOWN;
  private int bytes;
  private long takenTicks;
  private long latestTakenTicks = Long.MIN_VALUE;
  private long takenSequence = UNKNOWN;
  private int missingExplained;
  private boolean markerSeen;
  private boolean anyTaken;

  public JitterBuffer(double period, long firstTicks) {
    this.period = period;
    takenTicks = firstTicks - Math.round(period);
  }

  /** From now on, sequence numbers give the decoding order, and timestamps only that of display. */
  public void expectReordering() {
    reordered = true;
  }

  /** Returns false if the packet's picture is gone, or there is no room. */
  public boolean add(long ticks, SequenceTracker.Position position, RtpPacket packet) {
    long slack = Math.min(MAX_SLACK_TICKS, Math.round(period / 4));
    if ((anyTaken && isGone(ticks, position.sequence(), slack)) || bytes > MAX_BYTES) {
      return false;
    }
    Long near = units.ceilingKey(ticks - slack);
    long key = near != null && near <= ticks + slack ? near : ticks;
    AccessUnit unit =
        units.computeIfAbsent(key, unused -> new AccessUnit(key, position.sequence()));
    unit.add(position, packet);
    inDecodingOrder.add(unit);
    bytes += AccessUnit.heapBytes(packet);
    return true;
  }

  /** A low number far ahead in time shows that the sender has renumbered. */
  private boolean isGone(long ticks, long sequence, long slack) {
    if (!reordered) {
      return ticks <= takenTicks + slack;
    }
    return Math.abs(ticks - takenTicks) <= slack
        || (sequence <= Math.max(takenSequence, lostUpTo)
            && ticks <= latestTakenTicks + (ReorderDetector.MAX_DEPTH + 1) * period);
  }

  /** Takes the next picture if all its packets are here, and none before them is missing. */
  public Optional<Taken> takeComplete(boolean trustMarker) {
    AccessUnit unit = first();
    if (unit == null || missingBefore(unit) != 0 || !unit.hasNoHoles()) {
      return Optional.empty();
    }
    AccessUnit next = reordered ? inDecodingOrder.higher(unit) : after(unit.ticks());
    boolean followed = next != null && next.first() == unit.last() + 1;
    return followed || (trustMarker && unit.endsWithMarker())
        ? Optional.of(take(unit))
        : Optional.empty();
  }

  /** Takes the next picture before {@code limitTicks}, whatever is missing of it. */
  public Optional<Taken> takeBefore(long limitTicks) {
    if (reordered) {
      return takeNeededBefore(limitTicks);
    }
    AccessUnit unit = first();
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

  /**
   * A picture is needed if it or a later one in decoding order is due. So is the first that waits,
   * if the one that is due is lost: it may be what that one is to be made from.
   */
  private Optional<Taken> takeNeededBefore(long limitTicks) {
    AccessUnit unit = first();
    if (unit == null
        || (units.firstKey() >= limitTicks && latestTakenTicks >= limitTicks - period)) {
      return Optional.empty();
    }
    if (missingBefore(unit) > missingExplained && lostUpTo < unit.first() - 1) {
      lostUpTo = unit.first() - 1;
      return Optional.of(new Taken(Taken.UNTIMED, List.of(), lostUpTo));
    }
    return Optional.of(take(unit));
  }

  private @Nullable AccessUnit first() {
    return reordered && !units.isEmpty() ? inDecodingOrder.first() : after(Long.MIN_VALUE);
  }

  /**
   * Takes the next picture if packets are missing right after it, since those may be a picture that
   * predicts from it.
   */
  public Optional<Taken> takeBeforeGap() {
    AccessUnit unit = first();
    AccessUnit next = unit == null ? null : inDecodingOrder.higher(unit);
    return unit != null
            && next != null
            && missingBefore(unit) == 0
            && next.isNumbered()
            && next.first() > unit.last() + 1
        ? Optional.of(take(unit))
        : Optional.empty();
  }

  /** Whether packets are missing before the next picture. */
  public boolean awaitsPackets() {
    AccessUnit unit = first();
    return unit != null && missingBefore(unit) > 0;
  }

  /** What has arrived of each picture that has not been taken. */
  public List<List<RtpPacket>> waiting() {
    return (reordered ? inDecodingOrder : units.values())
        .stream().limit(MAX_FORESEEN).map(AccessUnit::packets).toList();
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
    inDecodingOrder.remove(unit);
    lostUpTo = UNKNOWN;
    latestTakenTicks = Math.max(latestTakenTicks, unit.ticks());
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

  /** The packets that have arrived of one picture. */
  private static final class AccessUnit {
    private record Entry(long sequence, RtpPacket packet) {}

    private final long ticks;

    /** The sequence number of the first packet that came. */
    private final long order;

    private final List<Entry> arrived = new ArrayList<>();
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;
    private boolean marked;
    private int bytes;

    AccessUnit(long ticks, long order) {
      this.order = order;
      this.ticks = ticks;
    }

    void add(SequenceTracker.Position position, RtpPacket packet) {
      arrived.add(new Entry(position.sequence(), packet));
      bytes += heapBytes(packet);
      if (position.certain()) {
        first = Math.min(first, position.sequence());
        last = Math.max(last, position.sequence());
        marked = position.sequence() == last ? packet.marker() : marked;
      }
    }

    /** About what keeping a packet takes, which for an empty one is far more than its length. */
    static int heapBytes(RtpPacket packet) {
      return 128 + packet.payload().length;
    }

    long ticks() {
      return ticks;
    }

    int bytes() {
      return bytes;
    }

    /** Whether any of its sequence numbers is certain; if not, the next three mean nothing. */
    boolean isNumbered() {
      return first <= last;
    }

    long first() {
      return first;
    }

    long last() {
      return last;
    }

    boolean hasNoHoles() {
      return last - first + 1 == arrived.size();
    }

    boolean endsWithMarker() {
      return marked;
    }

    /** In sequence order. */
    List<RtpPacket> packets() {
      fillHoles();
      return arrived.stream()
          .sorted(Comparator.comparingLong(Entry::sequence))
          .map(entry -> entry.packet().withSequence((int) entry.sequence()))
          .toList();
    }

    /** A packet that came in the place of a missing one, one bit off its number, is that one. */
    private void fillHoles() {
      Set<Long> present = arrived.stream().map(Entry::sequence).collect(Collectors.toSet());
      for (int i = 1; i + 1 < arrived.size(); i++) {
        long hole = arrived.get(i - 1).sequence() + 1;
        Entry entry = arrived.get(i);
        if (arrived.get(i + 1).sequence() == hole + 1
            && Long.bitCount((entry.sequence() ^ hole) & 0xFFFF) == 1
            && !present.contains(hole)) {
          arrived.set(i, new Entry(hole, entry.packet()));
        }
      }
    }
  }
}
