package io.mendcast.codec;

import io.mendcast.video.Picture;
import java.util.List;
import java.util.OptionalDouble;

/** Turns pictures into coded units. Not thread-safe; does no I/O and reads no clock. */
public interface VideoEncoder extends AutoCloseable {
  /**
   * The units that a decoder needs before any slice. They change only after {@link
   * #allowHighProfile} and {@link #halveSize}. The caller puts them in front of each keyframe, and
   * may repeat them in front of any other.
   */
  List<byte[]> headers();

  /**
   * Codes the next picture. The last part returned is of this picture; a part before it completes
   * the previous picture.
   */
  List<CodedPart> encode(Picture source);

  /** Returns what is still held back. Call it after the last picture. */
  List<CodedPart> flush();

  /** Counts bytes spent beside the coded parts (headers, framing, reports) against the bit rate. */
  void chargeOverhead(int bytes);

  /** Changes the bit rate from the next picture on. Has no effect at a fixed QP. */
  void setBitrate(long bitsPerSecond);

  /** Changes the preset from the next picture on. The headers stay as they are. */
  default void setEffort(Preset preset) {}

  /** Says what the link is thought to be like, for a scheme that adapts to it. */
  default void expect(LinkQuality link) {}

  /** Says what share of the packets a receiver has lately lost, for a scheme that adapts to it. */
  default void reportLoss(double share) {}

  /** Makes slices smaller still, if the settings bound their bytes. */
  default void limitSlices(int bytes) {}

  /**
   * Keeps each picture near or below so many bytes, or with 0 lifts that bound. Has no effect at a
   * fixed QP.
   */
  default void limitPicture(int bytes) {}

  /**
   * Says whether the far end decodes High profile. With {@link Profile#NEGOTIATED}, a change makes
   * the next picture a keyframe with new headers; other settings pass over it.
   */
  default void allowHighProfile(boolean allowed) {}

  /**
   * The squared error that the last picture would have if it were lost and concealed, over the
   * error with which it is coded. Empty if the encoder does not measure that.
   */
  default OptionalDouble lossError() {
    return OptionalDouble.empty();
  }

  /**
   * Has {@code task} run on the caller's thread between the rows of each picture, for work that
   * cannot wait until it is coded. Of the encoder, it may only call {@link #chargeOverhead} and
   * {@link #requestKeyPicture}.
   */
  default void whileCoding(Runnable task) {}

  /**
   * Codes from the next picture on at half the width and height, or again at the full size. A
   * change makes a keyframe with new headers. Returns whether the encoder can do that.
   */
  default boolean halveSize(boolean halved) {
    return false;
  }

  /** Makes the next picture a keyframe. */
  void requestKeyPicture();

  /** Copies what a decoder shows for the last coded picture. */
  void copyReconstruction(Picture into);

  @Override
  void close();
}
