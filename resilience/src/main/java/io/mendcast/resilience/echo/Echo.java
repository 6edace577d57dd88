package io.mendcast.resilience.echo;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.resilience.H264Scheme;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.SliceRecovery;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code echo}: protects every picture, in a stream that standard decoders play exactly. */
public final class Echo implements H264Scheme, SchemeProvider {
  private static final int SLICES_A_PICTURE = 10;
  private static final int SMALLEST_SLICE_BYTES = 250;

  /** Repair symbols for each hundred symbols of description. */
  static final SchemeOption REPAIR = new SchemeOption("repair", 34, 1, 200, 1);

  @Override
  public List<SchemeOption> options() {
    return List.of(REPAIR);
  }

  @Override
  public VideoEncoder encoder(VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    int sliceBytes = sliceBytes(format, settings);
    H264Encoder encoder =
        new H264Encoder(
            format,
            settings.withConstrainedIntra(true).withSlices(sliceBytes, settings.sliceRows()),
            false);
    EchoEditor editor =
        new EchoEditor(
            encoder.headers(),
            Geometry.of(format.width(), format.height()).mbs(),
            spec.get(REPAIR) / 100.0,
            settings.gop());
    encoder.setEditor(editor);
    // The repair of a large keyframe would hold up that of its followers.
    encoder.limitKeyBonus(0);
    return new ForwardingEncoder(encoder) {
      @Override
      public List<CodedPart> encode(Picture source) {
        CodedPart part = encoder.encode(source).get(0);
        return List.of(
            new CodedPart(
                part.pictureIndex(),
                part.key(),
                true,
                part.units(),
                part.qp(),
                editor.endPicture()));
      }
    };
  }

  @Override
  public Optional<SliceRecovery> sliceRecovery() {
    return Optional.of(new EchoReader());
  }

  /**
   * Hidden bits lengthen a slice. And the more packets a picture has, the sooner a loss is made
   * good.
   */
  private static int sliceBytes(VideoFormat format, EncoderSettings settings) {
    int most = settings.sliceBytes() - settings.sliceBytes() / 8;
    long share =
        Math.round(settings.bitrate() / 8.0 / format.frameRate().perSecond() / SLICES_A_PICTURE);
    return most == 0
        ? 0
        : (int)
            Math.max(
                32,
                settings.bitrate() == 0
                    ? most
                    : Math.min(most, Math.max(SMALLEST_SLICE_BYTES, share)));
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("echo", this));
  }
}
