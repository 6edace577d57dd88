package io.mendcast.resilience.echo;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.SliceRecovery;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** {@code echo}: protects every picture, in a stream that standard decoders play exactly. */
public final class Echo implements H264Scheme, SchemeProvider {
  /**
   * Repair symbols for each hundred symbols of the slices. Unless it is given, the link decides.
   */
  static final SchemeOption REPAIR = new SchemeOption("repair", 34, 1, 200, 1);

  @Override
  public List<SchemeOption> options() {
    return List.of(REPAIR);
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    return new EchoEncoder(
        new H264Encoder(format, settings.withConstrainedIntra(true), false),
        format,
        settings,
        spec.options().containsKey(REPAIR.name())
            ? OptionalDouble.of(spec.get(REPAIR) / 100.0)
            : OptionalDouble.empty());
  }

  @Override
  public Optional<SliceRecovery> sliceRecovery() {
    return Optional.of(new EchoReader());
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("echo", this));
  }
}
