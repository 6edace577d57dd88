package io.mendcast.codec.rate;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.video.FrameRate;

/** Chooses quantizers without looking ahead. */
public interface RateControl {
  /** Values above 51 ask for fewer bits than the coarsest quantizer gives by itself. */
  int MAX_QP = 69;

  /** See {@link #limitKeyBonus}. */
  int USUAL_KEY_BONUS = 7;

  static RateControl of(EncoderSettings settings, FrameRate frameRate) {
    return settings.bitrate() == 0
        ? new FixedQp(settings.qp())
        : new BufferedRate(settings.bitrate(), frameRate.perSecond(), settings.gop());
  }

  /** The quantizer of a keyframe with the given {@link Activity}. */
  int planKey(long activity);

  int planPredicted();

  /** The quantizer to code the planned picture with again, or {@code qp} if its size will do. */
  default int review(int qp, long bits) {
    return qp;
  }

  /** Books the planned picture as sent. */
  default void commit(int qp, long bits) {}

  /** Books bits that are sent beside the pictures. */
  default void charge(long bits) {}

  default void setBitrate(long bitsPerSecond) {}

  /** Bounds each picture from now on, unless {@code bits} is 0. */
  default void limitPicture(long bits) {}

  /** Says by how much, at most, a keyframe's quantizer may be finer than that of its followers. */
  default void limitKeyBonus(int qp) {}

  /** One quantizer for all pictures. */
  record FixedQp(int qp) implements RateControl {
    @Override
    public int planKey(long activity) {
      return qp;
    }

    @Override
    public int planPredicted() {
      return qp;
    }
  }
}
