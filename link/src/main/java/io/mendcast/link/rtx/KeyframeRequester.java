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
  private int keyframeTimestamp;
  private boolean waiting;

  public KeyframeRequester(Predicate<byte[]> isKeyframePayload) {
    this.isKeyframePayload = isKeyframePayload;
  }

  public void request() {
    waiting = true;
  }

  /**
   * Returns whether the packet is the first to come of a keyframe. The frame in which we joined
   * does not count: it may have begun before we listened.
   */
  public boolean onPacket(RtpPacket packet) {
    if (firstTimestamp.isEmpty()) {
      firstTimestamp = OptionalInt.of(packet.timestamp());
    }
    boolean keyframe =
        packet.timestamp() != firstTimestamp.getAsInt() && isKeyframePayload.test(packet.payload());
    boolean begins = keyframe && packet.timestamp() != keyframeTimestamp;
    keyframeTimestamp = keyframe ? packet.timestamp() : keyframeTimestamp;
    waiting &= !keyframe;
    return begins;
  }

  public boolean isWaiting() {
    return waiting;
  }
}
