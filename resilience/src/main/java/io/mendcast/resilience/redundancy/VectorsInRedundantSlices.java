package io.mendcast.resilience.redundancy;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import java.util.List;

/**
 * {@code rdh-rs}: odd pictures get redundant slices, whose vectors hide those of the next picture.
 */
public final class VectorsInRedundantSlices implements H264Scheme {
  static final SchemeOption DELTA = new SchemeOption("delta", 2, 2, 16, 2);
  static final SchemeOption L = new SchemeOption("l", 1, 0, 16, 1);
  static final SchemeOption REGION =
      new SchemeOption("region", SchemeOption.ALL, 0, SchemeOption.ALL, 1);

  @Override
  public List<SchemeOption> options() {
    return List.of(RedundantSlices.OFFSET, DELTA, L, REGION);
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    return new HidingEncoder(
        new H264Encoder(format, settings, true),
        new Carrier(shift(spec)),
        spec.get(RedundantSlices.OFFSET),
        spec.get(REGION),
        settings.sliceBytes());
  }

  @Override
  public DecoderHooks decoderHooks(SchemeSpec spec) {
    return new VectorRecovery(new Carrier(shift(spec)));
  }

  private static BidirectionalShift shift(SchemeSpec spec) {
    return new BidirectionalShift(spec.get(L), spec.get(DELTA));
  }
}
