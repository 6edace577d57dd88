package io.mendcast.resilience;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.video.VideoFormat;
import java.util.List;

/** A way to protect a stream: the sender's half and the receiver's. */
public interface Scheme {
  default List<SchemeOption> options() {
    return List.of();
  }

  VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec);

  default DecoderHooks decoderHooks(SchemeSpec spec) {
    return DecoderHooks.NONE;
  }
}
