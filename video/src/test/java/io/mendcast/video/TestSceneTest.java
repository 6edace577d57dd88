package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestSceneTest {
  @ParameterizedTest
  @CsvSource({"2, 2", "16, 16", "400, 20", "20, 200", "176, 144"})
  void aPictureDependsOnlyOnItsNumber(int width, int height) throws IOException {
    SourceSpec spec = SourceSpec.of("test-scene:" + width + "x" + height).withFrameLimit(50);
    List<Picture> pictures = Videos.read(spec, new ArrayList<>());
    assertThat(pictures)
        .hasSize(50)
        .last()
        .usingRecursiveComparison()
        .isEqualTo(Videos.scene(width, height, 49));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000, 100_000_000})
  void movesSteadilySoThatAFrozenPictureShows(int frame) {
    Picture now = Videos.scene(176, 144, frame);
    double afterOne = Quality.psnrY(now, Videos.scene(176, 144, frame + 1));
    assertThat(afterOne).isBetween(20.0, 35.0);
    assertThat(Quality.psnrY(now, Videos.scene(176, 144, frame + 15))).isLessThan(afterOne - 2);
  }
}
