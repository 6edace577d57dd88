package io.mendcast.codec.h263.decode;

import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.video.FrameRate;
import java.util.Optional;

/** The places at which a resilience scheme, or an experiment, takes part in H.263 decoding. */
public interface H263DecoderHooks {
  H263DecoderHooks NONE = new H263DecoderHooks() {};

  /**
   * Is called for each picture, with its header if that could be read.
   *
   * @return the frame rate, if the header's supplement proves that it is Mendcast's and undamaged
   */
  default Optional<FrameRate> beginPicture(Optional<PictureHeader> header) {
    return Optional.empty();
  }

  /** Reads what it can of a segment, in place of {@link ForwardReading}. */
  default void read(Segment segment, MacroblockReader reader) {
    ForwardReading.read(segment, reader);
  }

  /**
   * A flipped bit shows only once it has led to something illegal. Macroblocks that end less than
   * this far before the one in which it does are more likely wrong than right.
   */
  default int distrustedBits() {
    return 300;
  }

  /** Hears where the blocks of a macroblock begin. */
  default void beforeLevels(int mb, int position) {}

  /** A further check on a macroblock that parses. */
  default boolean accepts(MacroblockTable mbs, int mb) {
    return true;
  }

  /** Whether a macroblock that was read carries hidden data. */
  default boolean isHost(MacroblockTable mbs, int mb) {
    return false;
  }

  /**
   * May change levels before they are reconstructed. Returns the number of hidden bits that it
   * read.
   */
  default int restore(MacroblockTable mbs) {
    return 0;
  }
}
