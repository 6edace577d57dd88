package io.mendcast.codec.conceal;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.pixel.Frame;

/** A decoded frame with what concealment needs to know of it. */
public final class TrackedFrame {
  public final Frame frame;
  public final MotionField motion;
  public final DamageMap damage;

  public TrackedFrame(int widthInMbs, int heightInMbs) {
    this(
        new Frame(widthInMbs, heightInMbs),
        new MotionField(widthInMbs, heightInMbs),
        new DamageMap(widthInMbs, heightInMbs));
  }

  public TrackedFrame(Frame frame, MotionField motion, DamageMap damage) {
    this.frame = frame;
    this.motion = motion;
    this.damage = damage;
  }

  /** Whether a macroblock was decoded, so that its samples can guide the concealment of others. */
  boolean isDecoded(int mbX, int mbY) {
    if (mbX < 0 || mbY < 0 || mbX >= frame.widthInMbs || mbY >= frame.heightInMbs) {
      return false;
    }
    Outcome outcome = damage.get(mbY * frame.widthInMbs + mbX);
    return outcome == Outcome.INTACT || outcome == Outcome.REPAIRED;
  }
}
