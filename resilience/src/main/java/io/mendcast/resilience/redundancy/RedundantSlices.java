package io.mendcast.resilience.redundancy;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.RedundantUnits;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.encode.CodedSlice;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code rs}: every picture is followed by a coarser copy of itself (the paper's equation 1). */
public final class RedundantSlices implements H264Scheme, SchemeProvider {
  static final SchemeOption OFFSET = new SchemeOption("offset", 4, 0, 51, 1);

  @Override
  public List<SchemeOption> options() {
    return List.of(OFFSET);
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    H264Encoder encoder = new H264Encoder(format, settings, true);
    return new ForwardingEncoder(encoder) {
      @Override
      public List<CodedPart> encode(Picture source) {
        CodedPart primary = encoder.encode(source).get(0);
        List<byte[]> units = new ArrayList<>(primary.units());
        for (CodedSlice slice :
            encoder.encodeRedundant(spec.get(OFFSET), settings.sliceBytes()).slices()) {
          units.add(RedundantUnits.disguise(slice.unit()));
          encoder.chargeOverhead(slice.unit().length);
        }
        return List.of(
            new CodedPart(primary.pictureIndex(), primary.key(), true, units, primary.qp(), 0));
      }
    };
  }

  @Override
  public DecoderHooks decoderHooks(SchemeSpec spec) {
    return new RedundancyHooks();
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("rs", this), Map.entry("rdh-rs", new VectorsInRedundantSlices()));
  }
}
