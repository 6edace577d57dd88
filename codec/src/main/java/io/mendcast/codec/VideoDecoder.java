package io.mendcast.codec;

import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Optional;

/**
 * Turns the units of one frame period into a picture, whatever damage they carry. Not thread-safe;
 * does no I/O and reads no clock.
 */
public interface VideoDecoder {
  /** Reads the headers among {@code units}, such as those of an SDP file, and ignores the rest. */
  void readHeaders(List<byte[]> units);

  /** The frame rate, once headers that state it have been read. */
  Optional<FrameRate> frameRate();

  /**
   * Decodes one frame period; an empty list stands for a lost picture. A unit that is known to be
   * cut short has its forbidden_zero_bit set (RFC 6184, 5.8).
   *
   * @return the picture, valid until the next call, or empty while no usable headers have arrived.
   *     With B pictures, it is also empty for a lost one and for one that precedes the first
   *     recovery point
   * @throws UnsupportedStreamException if the stream needs a tool that this decoder lacks
   */
  Optional<DecodedPicture> decode(List<byte[]> units);

  /**
   * Shows the decoder, ahead of their turn, units of one later picture, which may tell of earlier
   * ones.
   */
  default void foresee(List<byte[]> units) {}

  /**
   * Gives all the units of a period that has been decoded, now that more have come. The next
   * decoding first mends what was predicted from it.
   *
   * @param age 1 for the last period
   * @return false if the period is too old, or lacked nothing
   */
  default boolean amend(int age, List<byte[]> units) {
    return false;
  }

  /**
   * Whether the headers allow pictures to come in another order than that in which they are shown.
   */
  default boolean mayReorder() {
    return false;
  }

  /**
   * In a stream whose pictures are reordered, makes up a lost one from the references around it.
   * Decoding is not affected.
   *
   * @param periods how many frame periods after the last decoded picture it is shown; may be
   *     negative
   */
  default Optional<DecodedPicture> interpolate(int periods) {
    return Optional.empty();
  }

  /** How the headers say that the pictures are to be shown. */
  default DisplayInfo display() {
    return DisplayInfo.UNSTATED;
  }
}
