package io.mendcast.benchmarks;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Scores one 720p picture of the test scene against the next. */
public class QualityBenchmark extends KernelBenchmark {
  private static final VideoFormat FORMAT = new VideoFormat(1280, 720, FrameRate.of(30));

  private final Picture first = FORMAT.newPicture();
  private final Picture second = FORMAT.newPicture();

  @Setup
  public void draw() {
    TestScene scene = new TestScene(FORMAT);
    scene.render(0, first);
    scene.render(1, second);
  }

  @Benchmark
  public double psnr() {
    return Quality.psnrY(first, second);
  }

  @Benchmark
  public double ssim() {
    return Quality.ssimY(first, second);
  }
}
