package io.mendcast.codec;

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
   * @return the picture, valid until the next call, or empty while no usable headers have arrived
   * @throws UnsupportedStreamException if the stream needs a tool that this decoder lacks
   */
  Optional<DecodedPicture> decode(List<byte[]> units);
}
