package io.mendcast.codec.h264.decode;

import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The places at which a resilience scheme takes part in decoding. */
public interface DecoderHooks {
  DecoderHooks NONE = new DecoderHooks() {};

  /** Sees units before the decoder does, and returns those that it should use. */
  default List<byte[]> screen(List<byte[]> units) {
    return units;
  }

  /**
   * Sees a primary slice after parsing, and may restore its levels. Returns the number of hidden
   * bits that it read.
   */
  default int restorePrimarySlice(Macroblocks mbs, Slice slice) {
    return 0;
  }

  /**
   * Sees a redundant slice after parsing, while its vectors are still differences, and may restore
   * them. Returns the number of hidden bits that it read.
   */
  default int restoreRedundantSlice(Macroblocks mbs, Slice slice) {
    return 0;
  }

  /**
   * Is called once for each picture, lost ones too, before concealment. It may give macroblocks
   * that are marked as concealed a vector and mark them as recovered.
   */
  default void recover(TrackedFrame picture) {}

  /**
   * Is called for each picture after concealment, and may improve on it.
   *
   * @param previous the picture before, if the chosen concealment may use it
   */
  default void refine(TrackedFrame picture, @Nullable Frame previous) {}

  /** Hears that decoding goes back to an earlier picture. */
  default void rewind() {}
}
