package io.mendcast.codec.h264.decode;

import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import java.util.List;

/** The places at which a resilience scheme takes part in decoding. */
public interface DecoderHooks {
  DecoderHooks NONE = new DecoderHooks() {};

  /** Sees units before the decoder does, and returns those that it should use. */
  default List<byte[]> screen(List<byte[]> units) {
    return units;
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
}
