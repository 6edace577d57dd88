package io.mendcast.resilience.refresh;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Map;

/**
 * {@code refresh}: a run of intra macroblocks sweeps the picture, and wears away what damage is
 * left.
 */
public final class IntraRefresh implements H264Scheme, SchemeProvider {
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

  @Override
  public boolean allowsHighProfile() {
    return true;
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("refresh", this));
  }
}
