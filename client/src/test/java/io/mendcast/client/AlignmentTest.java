package io.mendcast.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.PictureSize;
import io.mendcast.video.Quality;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Resampling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
  private static final VideoFormat FORMAT = new VideoFormat(96, 64, FrameRate.of(30));

  private static final Map<PictureSize, TestScene> SCENES = new HashMap<>();

  private final List<String> notices = new ArrayList<>();

  private static Picture scene(VideoFormat format, long step) {
    Picture picture = format.newPicture();
    SCENES
        .computeIfAbsent(
            format.size(),
            size -> new TestScene(new VideoFormat(size.width(), size.height(), FORMAT.frameRate())))
        .render((int) step, picture);
    return picture;
  }

  private static VideoSource reference(
      VideoFormat format, int frames, IntFunction<Picture> pictures) {
    return new VideoSource() {
      private int next;

      @Override
      public VideoFormat format() {
        return format;
      }

      @Override
      public boolean read(Picture into) {
        into.copyFrom(pictures.apply(next));
        return next++ < frames;
      }

      @Override
      public void close() {}
    };
  }

  private Score score(VideoFormat referenceFormat, int referenceFrames, IntFunction<Picture> stream)
      throws IOException {
    try (Scorer scorer =
        new Scorer(
            () ->
                reference(referenceFormat, referenceFrames, frame -> scene(referenceFormat, frame)),
            notices::add)) {
      scorer.beginStream(false);
      for (int frame = 0; frame < 120; frame++) {
        scorer.accept(new ShownFrame(frame, FORMAT.frameRate(), stream.apply(frame), false));
      }
      scorer.finish();
      return scorer.score();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30, 333})
  void aLateJoinIsFoundByContent(int missed) throws IOException {
    Score score = score(FORMAT, 400, frame -> scene(FORMAT, (frame + missed) % 400));
    assertThat(score.frames()).isEqualTo(90);
    assertThat(score.psnrY()).isEqualTo(Quality.MAX_PSNR_DB);
    assertThat(notices).singleElement().asString().contains("matches frame " + missed + " ");
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 25, 50, 60})
  void aReferenceAtAnotherRateIsFollowedByTime(int rate) throws IOException {
    Score score =
        score(
            new VideoFormat(96, 64, FrameRate.of(rate)),
            400,
            frame -> scene(FORMAT, (frame + 7) * rate / 30));
    assertThat(score.psnrY()).isEqualTo(Quality.MAX_PSNR_DB);
    assertThat(notices).singleElement().asString().contains("by time");
  }

  @Test
  void aReferenceWhoseRateIsMisstatedIsFollowedFrameForFrame() throws IOException {
    assertThat(
            score(new VideoFormat(96, 64, FrameRate.of(25)), 400, frame -> scene(FORMAT, frame))
                .psnrY())
        .isEqualTo(Quality.MAX_PSNR_DB);
    assertThat(notices).singleElement().asString().contains("frame for frame");
  }

  @Test
  void aReferenceOfAnotherSizeIsScaled() throws IOException {
    VideoFormat large = new VideoFormat(192, 144, FrameRate.of(30));
    Score score =
        score(
            large,
            200,
            frame -> {
              Picture small = FORMAT.newPicture();
              Resampling.stretch(scene(large, frame + 9), small);
              return small;
            });
    assertThat(score.psnrY()).isEqualTo(Quality.MAX_PSNR_DB);
    assertThat(notices).anyMatch(notice -> notice.contains("scaled from 192x144"));
  }

  @Test
  void aDamagedPictureThatLagsIsNotFlattered() throws IOException {
    Score score =
        score(
            FORMAT,
            400,
            frame -> {
              Picture picture = scene(FORMAT, frame < 45 ? frame : frame - 3);
              Arrays.fill(picture.luma(), 0, frame < 45 ? 0 : 96, (byte) 200);
              return picture;
            });
    assertThat(score.frames()).isEqualTo(90);
    assertThat(notices).hasSize(1);
  }

  @Test
  void anotherVideoIsWarnedOf() throws IOException {
    score(
        FORMAT,
        100,
        frame -> {
          Picture picture = FORMAT.newPicture();
          new Random(frame).nextBytes(picture.luma());
          return picture;
        });
    assertThat(notices).singleElement().asString().contains("does not look like the stream");
  }
}
