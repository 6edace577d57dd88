package io.mendcast.link.rtx;

import io.mendcast.proto.v1.LinkReport;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Which packets are missing: counts them and their runs, and says when to ask for them. */
public final class NackGenerator {
  /** Requests get lost too, and the sender knows which repeats to ignore. */
  private static final long REPEAT_NANOS = 12_000_000;

  /** After this, a packet is of no more use. */
  private static final long GIVE_UP_NANOS = 600_000_000;

  /** The sender retransmits nothing older, so after such an outage only a keyframe helps. */
  private static final long OUTAGE_NANOS = 900_000_000;

  private static final long MAX_REORDER_WAIT_NANOS = 30_000_000;
  private static final int MAX_MISSING = 512;

  /** The missing numbers, and when each was missed. */
  private final NavigableMap<Long, Long> missing = new TreeMap<>();

  /** Those that came by RTX before a later packet showed them to be missing. */
  private final NavigableSet<Long> early = new TreeSet<>();

  private long repeatNanos = REPEAT_NANOS;
  private long next = Long.MIN_VALUE;
  private long neededFrom = Long.MIN_VALUE;
  private long askedNanos = Long.MIN_VALUE;
  private long newestNanos = Long.MAX_VALUE;

  /** How late packets that were only overtaken have come. */
  private long reorderWaitNanos;

  private boolean givenUp;
  private long packets;
  private long lost;
  private long bursts;

  /** For packets that are of no use after their deadline, so that each millisecond counts. */
  public void hurry() {
    repeatNanos = REPEAT_NANOS / 4;
  }

  public void expectFrom(long sequence) {
    next = sequence;
  }

  /** Takes a packet that came by itself. */
  public void arrived(long sequence, long nowNanos) {
    Long missedNanos = missing.remove(sequence);
    if (missedNanos != null) {
      reorderWaitNanos =
          Math.min(MAX_REORDER_WAIT_NANOS, Math.max(reorderWaitNanos, nowNanos - missedNanos));
      lost--;
      bursts -= missing.containsKey(sequence - 1) || missing.containsKey(sequence + 1) ? 0 : 1;
    }
    long gap = next == Long.MIN_VALUE ? 0 : sequence - next;
    if (gap >= 0) {
      packets += gap + 1;
      lost += gap;
      bursts += Long.signum(gap);
      givenUp |=
          gap + missing.size() > MAX_MISSING || (gap > 0 && nowNanos - OUTAGE_NANOS >= newestNanos);
      newestNanos = nowNanos;
      for (long each = sequence - gap; each < sequence && missing.size() < MAX_MISSING; each++) {
        missing.put(each, nowNanos);
      }
      early.headSet(sequence, true).forEach(missing::remove);
      early.headSet(sequence, true).clear();
      next = sequence + 1;
      reorderWaitNanos -= reorderWaitNanos / 256;
    }
  }

  /** A keyframe has come, so the packets before it are no reason to ask for another. */
  public void forgiveBefore(long sequence) {
    neededFrom = sequence;
    // Those right before it may be the keyframe's own first packets.
    while (missing.containsKey(neededFrom - 1)) {
      neededFrom--;
    }
  }

  /** Takes a packet that was rebuilt or retransmitted. */
  public void cancel(long sequence) {
    missing.remove(sequence);
    if (sequence >= next && early.size() < MAX_MISSING) {
      early.add(sequence);
    }
  }

  public long nextRequestNanos() {
    return missing.isEmpty()
        ? Long.MAX_VALUE
        : Math.max(
            askedNanos + (isAsked(missing.lastEntry().getValue()) ? repeatNanos : repeatNanos / 4),
            missing.firstEntry().getValue() + reorderWaitNanos);
  }

  private boolean isAsked(long missedNanos) {
    return missedNanos <= askedNanos;
  }

  /** The low 16 bits of the numbers to ask for now. */
  public List<Integer> request(long nowNanos) {
    askedNanos = nowNanos;
    givenUp |=
        missing
            .tailMap(neededFrom)
            .values()
            .removeIf(missedNanos -> nowNanos - missedNanos > GIVE_UP_NANOS);
    missing.values().removeIf(missedNanos -> nowNanos - missedNanos > GIVE_UP_NANOS);
    return missing.entrySet().stream()
        .filter(entry -> nowNanos >= entry.getValue() + reorderWaitNanos)
        .map(entry -> (int) (entry.getKey() & 0xFFFF))
        .toList();
  }

  /** Whether a packet has been given up since the last call. */
  public boolean takeGivenUp() {
    boolean was = givenUp;
    givenUp = false;
    return was;
  }

  public LinkReport.Builder report() {
    return LinkReport.newBuilder().setPackets(packets).setLost(lost).setBursts(bursts);
  }
}
