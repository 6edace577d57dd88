package io.mendcast.resilience;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.video.VideoFormat;
import java.util.List;

/**
 * {@code refresh}: a run of intra macroblocks sweeps the picture, and wears away what damage is
 * left.
 */
final class IntraRefresh implements H264Scheme {
  private static final SchemeOption PERIOD = new SchemeOption("period", 30, 2, 100_000, 1);

  @Override
  public List<SchemeOption> options() {
    return List.of(PERIOD);
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    H264Encoder encoder = new H264Encoder(format, settings.withConstrainedIntra(true), false);
    encoder.setRefreshPeriod(spec.get(PERIOD));
    return encoder;
  }
}
