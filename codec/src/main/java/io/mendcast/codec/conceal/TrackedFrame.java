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
    frame = new Frame(widthInMbs, heightInMbs);
    motion = new MotionField(widthInMbs, heightInMbs);
    damage = new DamageMap(widthInMbs, heightInMbs);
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
