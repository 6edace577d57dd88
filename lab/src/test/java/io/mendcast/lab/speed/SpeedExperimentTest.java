package io.mendcast.lab.speed;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Progress;
import io.mendcast.video.PictureSize;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SpeedExperimentTest {
  @Test
  void withoutPeersMeasuresOursAlone() throws IOException {
    Peers none = new Peers(Optional.empty(), Tool.find("mendcast-no-such-program", "-version"));
    SpeedExperiment experiment =
        new SpeedExperiment(
            new SpeedPlan(List.of(Preset.FAST), Profile.HIGH, 1, Duration.ZERO), none);
    StringWriter err = new StringWriter();
    experiment.measure(
        Clip.load("scene", SourceSpec.of("test-scene:64x64").withFrameLimit(3)),
        steps -> new Progress(new PrintWriter(err), false, "scene", steps));
    assertThat(experiment.notices()).hasSize(2);
    assertThat(experiment.report().toText())
        .containsPattern("Mendcast fast +\\d+ +\\d+\\.\\d+ dB")
        .containsPattern("x264 veryfast +- +-")
        .doesNotContain("balanced");
    assertThat(err.toString().strip()).endsWith("8 of 8");
  }

  @Test
  void ratesFollowTheArea() {
    assertThat(ClipTrial.naturalKbps(PictureSize.CIF)).isEqualTo(600);
    assertThat(ClipTrial.naturalKbps(new PictureSize(1280, 720))).isEqualTo(2500);
    assertThat(ClipTrial.naturalKbps(new PictureSize(640, 480))).isBetween(601, 2499);
  }
}
