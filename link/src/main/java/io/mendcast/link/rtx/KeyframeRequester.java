package io.mendcast.link.rtx;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * Says when to send a PLI. A request may be lost, or be taken for one that an earlier keyframe
 * answered, so it stands until a keyframe comes.
 */
public final class KeyframeRequester {
  private final Predicate<byte[]> isKeyframePayload;
  private OptionalInt firstTimestamp = OptionalInt.empty();
  private boolean waiting;

  public KeyframeRequester(Predicate<byte[]> isKeyframePayload) {
    this.isKeyframePayload = isKeyframePayload;
  }

  public void request() {
    waiting = true;
  }

  /** The frame in which we joined does not count: it may have begun before we listened. */
  public void onPacket(RtpPacket packet) {
    if (firstTimestamp.isEmpty()) {
      firstTimestamp = OptionalInt.of(packet.timestamp());
    }
    waiting &=
        packet.timestamp() == firstTimestamp.getAsInt()
            || !isKeyframePayload.test(packet.payload());
  }

  public boolean isWaiting() {
    return waiting;
  }
}
