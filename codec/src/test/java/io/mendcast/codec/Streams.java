package io.mendcast.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.codec.h264.decode.H264FileSource;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.Quality;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes, damages and decodes streams for tests. */
public final class Streams {
  /** The units of each picture, and what the encoder says they decode to. */
  public record Coded(
      List<byte[]> headers, List<List<byte[]>> pictures, List<Picture> reconstruction) {
    public byte[] file() {
      return file(pictures);
    }

    public byte[] file(List<List<byte[]>> keptUnits) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try {
        AnnexB.write(out, headers);
        for (List<byte[]> units : keptUnits) {
          AnnexB.write(out, units);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return out.toByteArray();
    }

    /** The units one after the other, as an H.263 file has them. */
    public byte[] bareFile() {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      pictures.forEach(units -> units.forEach(out::writeBytes));
      return out.toByteArray();
    }

    /** Flips bits independently, sparing the first picture. */
    public List<List<byte[]>> withFlips(double rate, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return pictures.stream()
          .map(
              units ->
                  units.stream()
                      .map(
                          unit -> {
                            byte[] copy = unit.clone();
                            for (int bit = 0;
                                bit < 8 * copy.length && units != pictures.get(0);
                                bit++) {
                              copy[bit >> 3] ^=
                                  (byte) (random.nextDouble() < rate ? 1 << (bit & 7) : 0);
                            }
                            return copy;
                          })
                      .toList())
          .toList();
    }

    public long bits(int picture) {
      return 8L * pictures.get(picture).stream().mapToInt(unit -> unit.length).sum();
    }

    /** Loses units independently, sparing the first picture. */
    public List<List<byte[]>> withLoss(double rate, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return pictures.stream()
          .map(
              units ->
                  units.stream()
                      .filter(unit -> units == pictures.get(0) || random.nextDouble() >= rate)
                      .toList())
          .toList();
    }
  }

  private Streams() {}

  public static VideoFormat format(List<Picture> clip) {
    return new VideoFormat(clip.get(0).width(), clip.get(0).height(), FrameRate.of(30));
  }

  public static List<Picture> scene(int width, int height, int frames) {
    return read(new TestScene(new VideoFormat(width, height, FrameRate.of(30))), frames);
  }

  public static List<Picture> clip(String name, int frames) throws IOException {
    return read(Sources.open(SourceSpec.of(Prerequisites.clip(name).toString())), frames);
  }

  /** Black and white noise, the hardest input for every range limit. */
  public static List<Picture> noise(int width, int height, int frames) {
    Random random = new Random(1);
    return Stream.generate(
            () -> {
              Picture picture = new Picture(width, height);
              for (byte[] plane : List.of(picture.luma(), picture.cb(), picture.cr())) {
                for (int i = 0; i < plane.length; i++) {
                  plane[i] = (byte) -random.nextInt(2);
                }
              }
              return picture;
            })
        .limit(frames)
        .toList();
  }

  public static List<Picture> read(VideoSource source, int frames) {
    try (source) {
      List<Picture> pictures = new ArrayList<>();
      Picture picture = source.format().newPicture();
      while (pictures.size() < frames && source.read(picture)) {
        pictures.add(picture.copy());
      }
      return pictures;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Coded encode(List<Picture> clip, EncoderSettings settings) {
    return encode(clip, new H264Encoder(format(clip), settings, false));
  }

  public static Coded encode(List<Picture> clip, VideoEncoder encoder) {
    try (encoder) {
      Coded coded = new Coded(encoder.headers(), new ArrayList<>(), new ArrayList<>());
      Consumer<CodedPart> collect =
          part -> coded.pictures.get((int) part.pictureIndex()).addAll(part.units());
      for (Picture picture : clip) {
        coded.pictures.add(new ArrayList<>());
        encoder.encode(picture).forEach(collect);
        Picture reconstruction = picture.copy();
        encoder.copyReconstruction(reconstruction);
        coded.reconstruction.add(reconstruction);
      }
      encoder.flush().forEach(collect);
      return coded;
    }
  }

  /** The NAL units of an Annex B file. */
  public static List<byte[]> units(Path file) throws IOException {
    AnnexB stream = new AnnexB(new ByteArrayInputStream(Files.readAllBytes(file)));
    List<byte[]> units = new ArrayList<>();
    for (byte[] unit = stream.next(); unit != null; unit = stream.next()) {
      units.add(unit);
    }
    return units;
  }

  public static List<Picture> decodeFile(byte[] file) throws IOException {
    return read(
        new H264FileSource(
            new ByteArrayInputStream(file), new H264Decoder(Concealment.MOTION, DecoderHooks.NONE)),
        Integer.MAX_VALUE);
  }

  public static List<Picture> decode(
      VideoDecoder decoder, List<byte[]> headers, List<List<byte[]>> pictures) {
    decoder.readHeaders(headers);
    return pictures.stream()
        .map(units -> decoder.decode(units).orElseThrow().picture().copy())
        .toList();
  }

  /** Runs ffmpeg and returns what it logged. */
  public static String ffmpeg(String arguments, Path... files) throws IOException {
    Prerequisites.requireTool("ffmpeg");
    Iterator<Path> paths = List.of(files).iterator();
    List<String> command =
        Stream.of(("ffmpeg -nostdin -y " + arguments).split(" "))
            .map(word -> word.equals("{}") ? paths.next().toString() : word)
            .toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(log).isZero();
    return log;
  }

  /**
   * Checks that ffmpeg, with no options, decodes a stream to its reconstruction and has no remark.
   */
  public static void assertFfmpegAgrees(Coded coded, Path folder) throws IOException {
    Path decoded = folder.resolve("decoded.yuv");
    assertThat(
            ffmpeg(
                "-v error -f h264 -i {} {}",
                Files.write(folder.resolve("coded.264"), coded.file()),
                decoded))
        .isEmpty();
    assertThat(sha1(Files.readAllBytes(decoded))).isEqualTo(sha1(coded.reconstruction));
  }

  /** The pictures that ffmpeg, with no remark, decodes from an H.263 file. */
  public static List<Picture> ffmpegH263(Path file) throws IOException {
    Path decoded = file.resolveSibling("decoded.y4m");
    assertThat(ffmpeg("-v error -f h263 -i {} -vsync 0 {}", file, decoded)).isEmpty();
    return read(Sources.open(SourceSpec.of(decoded.toString())), Integer.MAX_VALUE);
  }

  public static String sha1(List<Picture> pictures) {
    return sha1(
        pictures.stream()
            .flatMap(picture -> Stream.of(picture.luma(), picture.cb(), picture.cr()))
            .toArray(byte[][]::new));
  }

  private static String sha1(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-1");
      Stream.of(parts).forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (java.security.NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public static double psnr(List<Picture> source, List<Picture> shown) {
    assertThat(shown).hasSameSizeAs(source);
    return IntStream.range(0, source.size())
        .mapToDouble(i -> Quality.psnrY(source.get(i), shown.get(i)))
        .average()
        .orElseThrow();
  }
}
