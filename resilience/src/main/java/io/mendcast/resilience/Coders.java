package io.mendcast.resilience;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.codec.h264.decode.H264FileSource;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Makes encoders and decoders that apply a scheme. */
public final class Coders {
  private Coders() {}

  /** An encoder whose headers tell receivers the scheme. */
  public static VideoEncoder encoder(
      VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    Scheme scheme = Schemes.named(spec.name());
    // Defaults are spelt out, so that a stream means the same if a later release changes them.
    SchemeSpec complete =
        new SchemeSpec(
            spec.name(),
            scheme.options().stream().collect(Collectors.toMap(SchemeOption::name, spec::get)));
    return new ForwardingEncoder(scheme.encoder(format, settings, spec)) {
      @Override
      public List<byte[]> headers() {
        List<byte[]> headers = new ArrayList<>(super.headers());
        headers.add(StreamLabel.of(complete, headers).toUnit());
        return headers;
      }
    };
  }

  /** As {@link #encoder}, for a file: parts are whole pictures, which may come a call late. */
  public static VideoEncoder fileEncoder(
      VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    return new FileEncoder(encoder(format, settings, spec));
  }

  /** A decoder that learns the scheme from the stream. */
  public static VideoDecoder decoder(Concealment concealment) {
    return new H264Decoder(concealment, new LabelledHooks());
  }

  /** The pictures of a coded file, in output order. Closing the source closes {@code in}. */
  public static VideoSource openFile(InputStream in, Concealment concealment) throws IOException {
    return new H264FileSource(in, new H264Decoder(concealment, new LabelledHooks()));
  }
}
