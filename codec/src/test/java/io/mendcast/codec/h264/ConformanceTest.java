package io.mendcast.codec.h264;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Streams;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceTest {
  @ParameterizedTest
  @ValueSource(strings = {"conformance", "conformance-high"})
  void everyStreamDecodesToItsHash(String suite) throws IOException {
    Path folder = Prerequisites.shared(suite);
    assertThat(Files.readAllLines(folder.resolve("decoded.sha1")))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] hashAndName = line.split("\\s+");
              assertThat(
                      Streams.sha1(
                          Streams.decodeFile(Files.readAllBytes(folder.resolve(hashAndName[1])))))
                  .isEqualTo(hashAndName[0]);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "-pix_fmt yuv444p, 4:4:4",
    "-pix_fmt gray, monochrome",
    "-qp 0, lossless",
    "-x264-params interlaced=1, interlaced",
    "-pix_fmt yuv422p, 4:2:2",
    "-pix_fmt yuv420p10le, more than 8 bits"
  })
  void aMissingToolIsNamed(String options, String tool, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("other.264");
    Streams.ffmpeg(
        "-f lavfi -i testsrc2=size=96x64 -frames:v 8 -c:v libx264 " + options + " {}", file);
    assertThatThrownBy(() -> Streams.decodeFile(Files.readAllBytes(file)))
        .isInstanceOf(UnsupportedStreamException.class)
        .hasMessageContaining(tool);
  }

  @Test
  void slicesMayComeInAnyOrder() {
    Streams.Coded coded =
        Streams.encode(Streams.scene(176, 144, 6), EncoderSettings.DEFAULT.withSlices(100, 0));
    coded.pictures().forEach(units -> Collections.shuffle(units, new Random(1)));
    assertThat(coded.pictures().get(1)).hasSizeGreaterThan(2);
    assertThat(
            Streams.sha1(
                Streams.decode(
                    new H264Decoder(Concealment.COPY, DecoderHooks.NONE),
                    coded.headers(),
                    coded.pictures())))
        .isEqualTo(Streams.sha1(coded.reconstruction()));
  }
}
