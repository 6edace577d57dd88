package io.mendcast.client.ingest;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives H.264 pictures advancing timestamps where the sender's stand still or step back. */
final class Retimer {
  private static final int USUAL_STEP_TICKS = 3000;
  private static final int LEAST_STEP_TICKS = 750;

  /** How much of the difference between media time and arrival each picture makes up. */
  private static final double PULL = 0.05;

  private static final int MAX_SHIFTS = 64;
  private static final int MAX_HELD = 2048;

  /** From this packet on, so much is added to timestamps. */
  private record Shift(int sequence, int ticks) {}

  private final Consumer<RtpArrival> out;
  private final Deque<Shift> shifts = new ArrayDeque<>();
  private final List<RtpArrival> held = new ArrayList<>();
  private @Nullable RtpArrival last;
  private int offset;

  /** The sender's timestamp of its newest I or P picture. Only B pictures may lie before it. */
  private int anchor;

  private int previousAnchor;
  private boolean flipsSeen;
  private int stepTicks;
  private int lastFirstMb;
  private long stalledPictures;
  private long stalledTicks;
  private long pictureNanos;

  Retimer(Consumer<RtpArrival> out) {
    this.out = out;
  }

  void accept(RtpArrival next) {
    RtpArrival before = last;
    RtpPacket packet = next.packet();
    if (before == null
        || (packet.ssrc() != before.packet().ssrc()
            && next.nanos() - before.nanos() > Ticks.SECOND_NANOS / 2)) {
      start(next);
    } else if (packet.ssrc() != before.packet().ssrc()) {
      flipsSeen |= Integer.bitCount(packet.ssrc() ^ before.packet().ssrc()) == 1;
      out.accept(next);
    } else if (!held.isEmpty()) {
      judgeStepBack(next);
    } else if (isLate(packet, before.packet())) {
      out.accept(next.with(packet.ssrc(), 0, offsetAt(packet.sequence())));
    } else {
      follow(next, before.packet());
    }
  }

  private static boolean isLate(RtpPacket packet, RtpPacket newest) {
    int steps = (short) (packet.sequence() - newest.sequence());
    return steps <= 0 && steps > -MAX_HELD;
  }

  private void start(RtpArrival first) {
    release(first.nanos());
    shifts.clear();
    offset = 0;
    anchor = first.packet().timestamp();
    previousAnchor = anchor;
    stepTicks = 0;
    stalledPictures = 0;
    stalledTicks = 0;
    pictureNanos = first.nanos();
    lastFirstMb = SliceStart.of(first.packet().payload()).map(SliceStart::firstMb).orElse(-1);
    pass(first);
  }

  private void follow(RtpArrival next, RtpPacket before) {
    RtpPacket packet = next.packet();
    Optional<SliceStart> slice = SliceStart.of(packet.payload());
    int step = packet.timestamp() - anchor;
    if (packet.timestamp() != before.timestamp()) {
      lastFirstMb = -1;
    }
    if (step > 0 && (slice.isPresent() || stalledPictures > 0)) {
      advance(next, step);
    } else if (step == 0 && beginsAnotherPicture(slice, before)) {
      fillStall(next);
    } else if (step < 0 && slice.filter(each -> !each.bidirectional()).isPresent()) {
      // A flipped bit may have put the anchor ahead, but hardly the one before it as well.
      if (!flipsSeen
          && stepTicks > 0
          && slice.orElseThrow().firstMb() == 0
          && packet.timestamp() - previousAnchor <= 0) {
        held.add(next);
        return;
      }
      anchor = packet.timestamp();
    }
    slice.ifPresent(each -> lastFirstMb = each.firstMb());
    pass(next);
  }

  /** A flipped bit can look like either sign alone, so it takes both to establish a stall. */
  private boolean beginsAnotherPicture(Optional<SliceStart> slice, RtpPacket before) {
    if (lastFirstMb < 0) {
      return false;
    }
    return stalledPictures == 0
        ? !flipsSeen && before.marker() && slice.filter(each -> each.firstMb() == 0).isPresent()
        : slice.map(each -> each.firstMb() <= lastFirstMb).orElse(before.marker());
  }

  private void advance(RtpArrival next, int step) {
    if (stalledPictures > 0) {
      // A clock that catches up after a stall has no need of the time that was made up.
      int regained =
          (int) Math.max(0, Math.min(stalledTicks, step - stalledTicks / stalledPictures));
      shift(next, offset - regained);
    } else if (step < 2 * Ticks.SECOND && (stepTicks == 0 || step < 1.5 * stepTicks)) {
      stepTicks = step;
    }
    stalledPictures = 0;
    stalledTicks = 0;
    previousAnchor = anchor;
    anchor = next.packet().timestamp();
    pictureNanos = next.nanos();
  }

  /** The step is the mean of the arrivals, since single ones jitter. */
  private void fillStall(RtpArrival next) {
    long elapsed = Ticks.fromNanos(next.nanos() - pictureNanos);
    double mean =
        (elapsed + 2.0 * (stepTicks > 0 ? stepTicks : USUAL_STEP_TICKS)) / (++stalledPictures + 2);
    int step =
        (int)
            Math.max(
                LEAST_STEP_TICKS,
                Math.min(Ticks.SECOND, mean + PULL * (elapsed - stalledTicks - mean)));
    stalledTicks += step;
    lastFirstMb = -1;
    shift(next, offset + step);
  }

  /** The step back is the sender's, and no flipped bit, if the next picture goes on from there. */
  private void judgeStepBack(RtpArrival next) {
    RtpArrival first = held.get(0);
    int step = next.packet().timestamp() - first.packet().timestamp();
    if (step == 0 && held.size() < MAX_HELD) {
      held.add(next);
      return;
    }
    if (step > 0 && (step <= 1.6 * stepTicks || next.packet().timestamp() - anchor < 0)) {
      shift(first, offset + anchor + stepTicks - first.packet().timestamp());
      anchor = first.packet().timestamp();
    }
    release(next.nanos());
    accept(next);
  }

  private void shift(RtpArrival from, int ticks) {
    if (shifts.isEmpty()) {
      shifts.push(new Shift(from.packet().sequence() - MAX_HELD, offset));
    }
    offset = ticks;
    shifts.push(new Shift(from.packet().sequence(), ticks));
    if (shifts.size() > MAX_SHIFTS) {
      shifts.removeLast();
    }
  }

  private int offsetAt(int sequence) {
    return shifts.stream()
        .filter(shift -> (short) (sequence - shift.sequence()) >= 0)
        .findFirst()
        .map(Shift::ticks)
        .orElse(offset);
  }

  private void pass(RtpArrival next) {
    last = next;
    out.accept(next.with(next.packet().ssrc(), 0, offset));
  }

  void release(long nowNanos) {
    held.forEach(each -> pass(each.at(nowNanos)));
    held.clear();
  }
}
