package io.mendcast.resilience.redundancy;

import io.mendcast.codec.h264.RedundantUnits;
import io.mendcast.codec.h264.decode.DecoderHooks;
import java.util.List;

/** Hands the decoder the redundant slices of a live stream, which travel in disguise. */
class RedundancyHooks implements DecoderHooks {
  @Override
  public List<byte[]> screen(List<byte[]> units) {
    return units.stream().map(RedundantUnits::reveal).toList();
  }
}
