package io.mendcast.resilience.histogram;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.conceal.Matcher;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.redundancy.VectorCode;
import io.mendcast.resilience.reversible.EmbeddingEncoder;
import io.mendcast.resilience.reversible.RestoringHooks;
import io.mendcast.video.VideoFormat;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** {@code rdh}: each macroblock of a keyframe hides a vector for another in its zero levels. */
public final class VectorsInLevels implements H264Scheme, SchemeProvider {
  /** Its parity is wrong, so receivers pass over it. */
  private static final int NO_VECTOR = 1;

  @Override
  public boolean isStandard() {
    return false;
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    Matcher matcher = new Matcher();
    return new EmbeddingEncoder(
        new H264Encoder(format, settings, false),
        new HistogramShift(),
        (encoder, mb) ->
            BitSet.valueOf(
                new long[] {
                  encoder.hasPrevious() ? VectorCode.search(encoder, mb, matcher) : NO_VECTOR
                }));
  }

  @Override
  public DecoderHooks decoderHooks(SchemeSpec spec) {
    return new RestoringHooks(new HistogramShift()) {
      @Override
      public void recover(TrackedFrame picture) {
        takePayloads(
            picture.damage,
            (mb, payload) -> {
              int code = payload.stream().map(bit -> 1 << bit).sum();
              if (VectorCode.isSound(code)) {
                picture.damage.set(mb, Outcome.RECOVERED);
                picture.motion.set(mb, VectorCode.decode(code));
              }
            });
      }
    };
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("rdh", this));
  }
}
