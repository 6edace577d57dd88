package io.mendcast.resilience;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.video.VideoFormat;
import java.util.Optional;

/** The sender's half and the receiver's of a scheme for H.264. */
public non-sealed interface H264Scheme extends Scheme {
  VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec);

  /** Whether the scheme works with CABAC and the 8x8 transform too. */
  default boolean allowsHighProfile() {
    return false;
  }

  default DecoderHooks decoderHooks(SchemeSpec spec) {
    return DecoderHooks.NONE;
  }

  /** A new receiver's half, for a scheme that recovers whole slices. */
  default Optional<SliceRecovery> sliceRecovery() {
    return Optional.empty();
  }
}
