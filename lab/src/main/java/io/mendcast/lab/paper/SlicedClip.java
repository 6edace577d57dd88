package io.mendcast.lab.paper;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.SampleFrame;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A clip coded once in H.264, to be decoded under many patterns of lost slices.
 *
 * @param pictures the slices of each picture
 * @param kbps of the slices alone, without parameter sets or packet headers
 */
public record SlicedClip(
    Clip clip,
    List<byte[]> headers,
    List<List<byte[]>> pictures,
    double kbps,
    double hiddenKbps,
    double cleanPsnr) {
  /** Of SEI messages, which are a part of {@link #kbps}. */
  double seiKbps() {
    return 8e-3
        * pictures.stream()
            .flatMap(List::stream)
            .filter(unit -> Nal.type(unit) == Nal.SEI)
            .mapToLong(unit -> unit.length)
            .sum()
        / clip.seconds();
  }

  public static SlicedClip of(Clip clip, String scheme, EncoderSettings settings) {
    try (VideoEncoder encoder = Coders.encoder(clip.format(), settings, SchemeSpec.parse(scheme))) {
      List<CodedPart> parts = new ArrayList<>();
      Picture reconstructed = clip.format().newPicture();
      double psnr = 0;
      for (Picture source : clip.pictures()) {
        parts.addAll(encoder.encode(source));
        encoder.copyReconstruction(reconstructed);
        psnr += Quality.psnrY(source, reconstructed);
      }
      parts.addAll(encoder.flush());
      List<List<byte[]>> pictures = new ArrayList<>();
      clip.pictures().forEach(unused -> pictures.add(new ArrayList<>()));
      parts.forEach(part -> pictures.get((int) part.pictureIndex()).addAll(part.units()));
      return new SlicedClip(
          clip,
          encoder.headers(),
          pictures,
          8e-3 * parts.stream().mapToLong(CodedPart::sizeBytes).sum() / clip.seconds(),
          1e-3 * parts.stream().mapToLong(CodedPart::embeddedBits).sum() / clip.seconds(),
          psnr / clip.frames());
    }
  }

  /** The mean luma PSNR of each run. */
  public Samples psnr(int lossPercent, Concealment concealment, int runs) {
    return psnr((picture, place) -> lossPercent, concealment, runs);
  }

  /** The chance that a slice is lost, by its picture and by where in it, from 0 to 1, it starts. */
  public interface Loss {
    int percent(int picture, double place);
  }

  public Samples psnr(Loss loss, Concealment concealment, int runs) {
    return new Samples(
        IntStream.range(0, runs)
            .mapToDouble(seed -> psnr(loss, concealment, seed, (picture, index) -> {}))
            .toArray());
  }

  /** The middle picture of the first run. */
  SampleFrame sample(int lossPercent, Concealment concealment, String caption) {
    List<SampleFrame> kept = new ArrayList<>();
    psnr(
        (picture, place) -> lossPercent,
        concealment,
        0,
        (picture, index) -> {
          if (index == clip.frames() / 2) {
            kept.add(new SampleFrame(picture, caption));
          }
        });
    return kept.get(0);
  }

  SampleFrame source() {
    return new SampleFrame(
        clip.pictures().get(clip.frames() / 2), "Source, picture " + (clip.frames() / 2 + 1));
  }

  /** Slices are lost independently, but none of the first picture. */
  private double psnr(
      Loss loss, Concealment concealment, long seed, ObjIntConsumer<Picture> viewer) {
    SplittableRandom random = new SplittableRandom(seed);
    VideoDecoder decoder = Coders.decoder(Codec.H264, concealment);
    decoder.readHeaders(headers);
    double sum = 0;
    for (int i = 0; i < pictures.size(); i++) {
      List<byte[]> arrived = new ArrayList<>();
      for (byte[] slice : pictures.get(i)) {
        if (i == 0
            || random.nextInt(100)
                >= loss.percent(
                    i,
                    (double) Nal.open(slice).ue()
                        / Geometry.of(clip.format().width(), clip.format().height()).mbs())) {
          arrived.add(slice);
        }
      }
      Picture shown = decoder.decode(arrived).orElseThrow().picture();
      viewer.accept(shown, i);
      sum += Quality.psnrY(clip.pictures().get(i), shown);
    }
    return sum / pictures.size();
  }
}
