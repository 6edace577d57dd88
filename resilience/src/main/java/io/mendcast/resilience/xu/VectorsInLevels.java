package io.mendcast.resilience.xu;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.conceal.Matcher;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.intra.MarkingEncoder;
import io.mendcast.resilience.intra.RestoringHooks;
import io.mendcast.video.VideoFormat;
import java.util.BitSet;

/** {@code rdh}: each macroblock of a key picture hides a vector for another in its zero levels. */
public final class VectorsInLevels implements H264Scheme {
  /** Its parity is wrong, so receivers pass over it. */
  private static final int NO_VECTOR = 1;

  @Override
  public boolean isStandard() {
    return false;
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    Matcher matcher = new Matcher();
    return new MarkingEncoder(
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
}
