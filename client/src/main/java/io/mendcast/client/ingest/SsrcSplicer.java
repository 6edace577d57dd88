package io.mendcast.client.ingest;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first SSRC and numbering for a sender that takes a new SSRC as it goes, as some cameras
 * do at each keyframe. A second sender is told from that by the first one going on.
 */
final class SsrcSplicer {
  /** After a longer pause it is a new stream, which may differ in everything. */
  private static final long LONGEST_PAUSE_NANOS = Ticks.SECOND_NANOS / 2;

  private static final int MAX_SEQUENCE_STEP = 8;
  private static final int MAX_FLIPS = 4;
  private static final int MAX_HELD = 2048;
  private static final int MAX_STRANGERS = 16;

  private final Consumer<RtpArrival> out;
  private final List<RtpArrival> held = new ArrayList<>();
  private final Deque<Integer> strangers = new ArrayDeque<>();
  private @Nullable RtpArrival last;
  private int outSsrc;
  private int sequenceOffset;
  private int timestampOffset;
  private int newestTimestamp;
  private int stepTicks;
  private int previousSsrc;

  SsrcSplicer(Consumer<RtpArrival> out) {
    this.out = out;
  }

  void accept(RtpArrival next) {
    RtpArrival before = last;
    int ssrc = next.packet().ssrc();
    boolean repeated = ssrc == previousSsrc;
    previousSsrc = ssrc;
    if (before != null && ssrc == before.packet().ssrc()) {
      held.stream().findFirst().ifPresent(this::noteStranger);
      release(next.nanos());
      pass(next);
    } else if (before == null
        || (held.isEmpty()
            && next.nanos() - before.nanos() > LONGEST_PAUSE_NANOS + Ticks.toNanos(stepTicks))) {
      start(next);
    } else if (!repeated
        && Integer.bitCount(ssrc ^ before.packet().ssrc()) <= MAX_FLIPS
        && (!continues(next.packet(), before.packet()) || outSsrc == before.packet().ssrc())) {
      // It may be a flipped bit, which is the session's to judge.
      out.accept(next);
    } else if (held.isEmpty() && continues(next.packet(), before.packet())) {
      pass(next);
    } else if (strangers.contains(ssrc)) {
      out.accept(next);
    } else {
      hold(next, before);
    }
  }

  private void start(RtpArrival first) {
    outSsrc = first.packet().ssrc();
    sequenceOffset = 0;
    timestampOffset = 0;
    newestTimestamp = first.packet().timestamp();
    stepTicks = 0;
    strangers.clear();
    pass(first);
  }

  private static boolean continues(RtpPacket next, RtpPacket before) {
    int steps = (short) (next.sequence() - before.sequence());
    return steps > 0
        && steps <= MAX_SEQUENCE_STEP
        && Math.abs((long) (next.timestamp() - before.timestamp())) < 2 * Ticks.SECOND;
  }

  private void hold(RtpArrival next, RtpArrival before) {
    if (held.size() >= MAX_HELD
        || (!held.isEmpty() && held.get(0).packet().ssrc() != next.packet().ssrc())) {
      release(next.nanos());
    }
    held.add(next);
    RtpArrival first = held.get(0);
    double stepNanos = Ticks.toNanos(stepTicks);
    if (next.packet().timestamp() != first.packet().timestamp()
        && stepTicks > 0
        && next.nanos() - before.nanos() >= 1.5 * stepNanos) {
      long steps = Math.max(1, (long) ((first.nanos() - before.nanos()) / stepNanos + 0.25));
      sequenceOffset += before.packet().sequence() + 1 - first.packet().sequence();
      timestampOffset = newestTimestamp + (int) steps * stepTicks - first.packet().timestamp();
      held.forEach(each -> pass(each.at(next.nanos())));
      held.clear();
    } else if (next.nanos() - first.nanos() > LONGEST_PAUSE_NANOS + 2 * stepNanos) {
      release(next.nanos());
    }
  }

  private void pass(RtpArrival next) {
    RtpArrival spliced = next.with(outSsrc, sequenceOffset, timestampOffset);
    RtpArrival before = last;
    if (before != null && before.packet().ssrc() == next.packet().ssrc()) {
      // Among B pictures, the shortest step is the frame period.
      long step = Math.abs((long) (next.packet().timestamp() - before.packet().timestamp()));
      if (step > 0 && step < 2 * Ticks.SECOND) {
        stepTicks = (int) (stepTicks == 0 || step < 1.5 * stepTicks ? step : stepTicks);
      }
    }
    int lead = newestTimestamp - spliced.packet().timestamp();
    newestTimestamp -= lead < 0 || lead > 2 * Ticks.SECOND ? lead : 0;
    last = next;
    out.accept(spliced);
  }

  private void noteStranger(RtpArrival stranger) {
    strangers.add(stranger.packet().ssrc());
    if (strangers.size() > MAX_STRANGERS) {
      strangers.remove();
    }
  }

  /** Passes on what is held as it came. */
  void release(long nowNanos) {
    held.forEach(each -> out.accept(each.at(nowNanos)));
    held.clear();
  }
}
