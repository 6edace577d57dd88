package io.mendcast.codec.h264;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Streams;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other encoders' streams must decode to the very pictures that ffmpeg makes of them. */
class HighProfileDecodingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ultrafast",
        "superfast",
        "veryfast",
        "faster",
        "fast",
        "medium",
        "slow",
        "slower",
        "veryslow",
        "placebo"
      })
  void everyPreset(String preset) throws IOException {
    assertAgree(encode("-preset " + preset));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cabac=0",
        "cabac=0:partitions=all:qp=1",
        "partitions=all:qp=1",
        "qp=51",
        "8x8dct=0",
        "cabac-idc=1:partitions=all:qp=12",
        "cabac-idc=2:partitions=all:qp=12",
        "cqm=jvt",
        "cqm=jvt:cabac=0:qp=8",
        "cqm4iy=6,9,12,15,18,21,24,27,30,33,36,39,42,45,48,51:cqm4pc=9,9,9,9,20,20,20,20,30,30,30,30,255,1,255,1",
        "weightp=0:weightb=0",
        "weightp=1",
        "weightp=2:ref=6:bframes=0",
        "direct=temporal:ref=4",
        "direct=temporal:b-pyramid=none:cabac=0",
        "direct=spatial:partitions=all",
        "direct=auto:bframes=16:b-adapt=0:ref=16",
        "b-pyramid=strict:b-adapt=0",
        "b-pyramid=normal:bframes=5:b-adapt=0",
        "open-gop=1:keyint=10:b-adapt=0",
        "open-gop=1:keyint=9:direct=temporal",
        "keyint=1",
        "keyint=7:b-adapt=0",
        "slices=4",
        "slice-max-size=150",
        "slice-max-mbs=7:cabac=0",
        "sliced-threads=1:threads=3",
        "intra-refresh=1:keyint=12",
        "constrained-intra=1:slices=2",
        "deblock=-3,2:chroma-qp-offset=7",
        "no-deblock=1",
        "aq-strength=2.5:nal-hrd=vbr:vbv-maxrate=300:vbv-bufsize=100"
      })
  void everyTool(String parameters) throws IOException {
    assertAgree(encode("-x264-params " + parameters));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16x16", "2x2", "50x34", "18x130"})
  void sizesThatCrop(String size) throws IOException {
    assertAgree(encode("-s " + size));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cabac=1", "cabac=0"})
  void pcmAndTheLargestLevels(String entropy) throws IOException {
    Path file = folder.resolve("noise.264");
    Streams.ffmpeg(
        "-f lavfi -i testsrc2=size=96x64,noise=alls=100:allf=t,drawbox=w=32:h=32:c=white:t=fill -frames:v 6 -c:v libx264 -x264-params qp=1:psy=0:subme=8:"
            + entropy
            + " {}",
        file);
    assertAgree(file);
  }

  @Test
  void aFileMayStartAtTheRecoveryPointOfAnOpenGop() throws IOException {
    List<byte[]> units =
        Streams.units(
            encode("-x264-params open-gop=1:keyint=11:b-adapt=0:scenecut=0:repeat-headers=1"));
    int secondSps =
        IntStream.range(1, units.size())
            .filter(i -> Nal.type(units.get(i)) == Nal.SPS)
            .findFirst()
            .orElseThrow();
    Streams.Coded tail =
        new Streams.Coded(units.subList(secondSps, units.size()), List.of(), List.of());
    assertAgree(Files.write(folder.resolve("tail.264"), tail.file()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void syntaxThatX264NeverSends(int seed) throws IOException {
    assertAgree(Files.write(folder.resolve("random.264"), new RandomStream(seed).file()));
  }

  /** The fade calls for weights, and the noise for every kind of block. */
  private Path encode(String options) throws IOException {
    Path file = folder.resolve("x264.264");
    Streams.ffmpeg(
        "-i {} -vf fade=in:0:14,noise=alls=3:allf=t,crop=144:112 -frames:v 36 -threads 1 -c:v libx264 "
            + options
            + " {}",
        Prerequisites.clip("foreman_qcif"),
        file);
    return file;
  }

  private void assertAgree(Path file) throws IOException {
    Path theirs = folder.resolve("ffmpeg.y4m");
    assertThat(Streams.ffmpeg("-v fatal -xerror -i {} -fps_mode passthrough {}", file, theirs))
        .isEmpty();
    List<Picture> expected =
        Streams.read(Sources.open(SourceSpec.of(theirs.toString())), Integer.MAX_VALUE);
    List<Picture> ours = Streams.decodeFile(Files.readAllBytes(file));
    assertThat(ours).isNotEmpty().hasSameSizeAs(expected);
    for (int i = 0; i < ours.size(); i++) {
      assertThat(Streams.sha1(ours.subList(i, i + 1)))
          .as("picture %d", i)
          .isEqualTo(Streams.sha1(expected.subList(i, i + 1)));
    }
  }
}
