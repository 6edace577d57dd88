package io.mendcast.resilience.expansion;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.reversible.EmbeddingEncoder;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The three features of Lin's paper. */
public final class ExpansionSchemes implements SchemeProvider {
  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(
        Map.entry("de-queen", new HiddenFeatures(Measure::queens)),
        Map.entry("de-mean", new HiddenFeatures(Measure::means)),
        Map.entry("de-dct", new HiddenFeatures(Measure::frequencies)));
  }

  /** {@code de-*}: each macroblock of a keyframe hides a coarse copy of another. */
  private static final class HiddenFeatures implements H264Scheme {

    private final Supplier<List<Measure>> measures;

    HiddenFeatures(Supplier<List<Measure>> measures) {
      this.measures = measures;
    }

    @Override
    public boolean isStandard() {
      return false;
    }

    @Override
    public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
      Feature feature = new Feature(measures.get());
      return new EmbeddingEncoder(
          new H264Encoder(format, settings, false),
          new DifferenceExpansion(),
          (encoder, mb) -> feature.of(FeatureRecovery.samples(encoder.source(), mb)));
    }

    @Override
    public DecoderHooks decoderHooks(SchemeSpec spec) {
      return new FeatureRecovery(new Feature(measures.get()));
    }
  }
}
