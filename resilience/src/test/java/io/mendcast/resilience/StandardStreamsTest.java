package io.mendcast.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Streams;
import io.mendcast.video.Picture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardStreamsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "foreman_cif, 28, BEST",
    "foreman_qcif, 10, BALANCED",
    "foreman_qcif_10fps, 51, FAST",
    "carphone_qcif, 18, BEST",
    "silent_qcif, 44, BALANCED",
    "mobile_cif, 22, FAST",
    "bunny_720p, 36, BALANCED"
  })
  void ffmpegDecodesEverySchemeToTheReconstruction(String name, int qp, Preset preset)
      throws IOException {
    List<Picture> clip = Streams.clip(name, 8);
    for (String scheme : List.of("none", "rs", "rdh-rs")) {
      Streams.Coded coded =
          Streams.encode(
              clip,
              Coders.fileEncoder(
                  Streams.format(clip),
                  EncoderSettings.DEFAULT.withQp(qp).withGop(5).withEffort(preset, 1),
                  SchemeSpec.parse(scheme)));
      Streams.assertFfmpegAgrees(coded, folder);
      assertThat(
              Streams.sha1(
                  Streams.read(
                      Coders.openFile(new ByteArrayInputStream(coded.file()), Concealment.MOTION),
                      99)))
          .isEqualTo(Streams.sha1(coded.reconstruction()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rs", "rdh-rs"})
  void filesHoldTrueRedundantSlicesAndLiveStreamsPlayToo(String scheme) throws IOException {
    List<Picture> clip = Streams.scene(360, 202, 6);
    Streams.assertFfmpegAgrees(
        Streams.encode(
            clip,
            Coders.encoder(
                Streams.format(clip), EncoderSettings.DEFAULT, SchemeSpec.parse(scheme))),
        folder);
    Path file =
        Files.write(
            folder.resolve("file.264"),
            Streams.encode(
                    clip,
                    Coders.fileEncoder(
                        Streams.format(clip), EncoderSettings.DEFAULT, SchemeSpec.parse(scheme)))
                .file());
    assertThat(Streams.ffmpeg("-i {} -c copy -bsf:v trace_headers -f null -", file))
        .containsPattern("redundant_pic_cnt +010 = 1");
  }
}
