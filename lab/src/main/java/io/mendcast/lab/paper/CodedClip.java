package io.mendcast.lab.paper;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h263.decode.H263Decoder;
import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.lab.report.Clip;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.H263SchemeHooks;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.util.ArrayList;
import java.util.List;

/**
 * A clip coded in H.263 with one GOB in each unit, and where each macroblock lies in it.
 *
 * @param cleanPsnr by {@link Scoring#yuvPsnr}
 */
public record CodedClip(
    Clip clip,
    List<CodedPicture> pictures,
    long hiddenBits,
    double cleanPsnr,
    double cleanLumaPsnr) {
  /** Positions are in bits from the start of the unit. */
  record Span(int unit, int start, int levelsStart, int end) {}

  public record CodedPicture(List<byte[]> units, List<Span> macroblocks) {}

  public static EncoderSettings settings(int qp, int gop) {
    return EncoderSettings.DEFAULT.withCodec(Codec.H263).withQp(qp).withGop(gop).withSlices(0, 1);
  }

  public static CodedClip of(Clip clip, String scheme, int qp, int gop) {
    Surveyor surveyor = new Surveyor();
    VideoDecoder decoder = new H263Decoder(Concealment.COPY, surveyor);
    List<CodedPicture> pictures = new ArrayList<>();
    long hiddenBits = 0;
    double psnr = 0;
    double lumaPsnr = 0;
    try (VideoEncoder encoder =
        Coders.encoder(clip.format(), settings(qp, gop), SchemeSpec.parse(scheme))) {
      for (Picture source : clip.pictures()) {
        CodedPart part = encoder.encode(source).get(0);
        Picture decoded = decoder.decode(part.units()).orElseThrow().picture();
        pictures.add(new CodedPicture(part.units(), List.copyOf(surveyor.spans)));
        hiddenBits += part.embeddedBits();
        psnr += Scoring.yuvPsnr(source, decoded) / clip.frames();
        lumaPsnr += Quality.psnrY(source, decoded) / clip.frames();
      }
    }
    return new CodedClip(clip, pictures, hiddenBits, psnr, lumaPsnr);
  }

  public long bits() {
    return 8
        * pictures.stream()
            .flatMap(picture -> picture.units.stream())
            .mapToLong(unit -> unit.length)
            .sum();
  }

  public double kbps() {
    return bits() / clip.seconds() / 1000;
  }

  /** Notes the place of each macroblock of an undamaged picture. */
  private static final class Surveyor extends H263SchemeHooks {
    private final List<Span> spans = new ArrayList<>();
    private int levelsStart;

    @Override
    public void read(Segment segment, MacroblockReader reader) {
      spans.subList(segment.firstMb(), spans.size()).clear();
      for (int mb = segment.firstMb(), position = segment.start(); mb < segment.limitMb(); mb++) {
        levelsStart = position + 1;
        int end = reader.read(segment, mb, position, segment.qp());
        reader.resolveVector(mb);
        spans.add(new Span(segment.unit(), position, levelsStart, end));
        position = end;
      }
    }

    @Override
    public void beforeLevels(int mb, int position) {
      levelsStart = position;
    }
  }
}
