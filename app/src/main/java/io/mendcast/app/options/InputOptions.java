package io.mendcast.app.options;

import io.mendcast.app.cli.Failures;
import io.mendcast.video.FrameRate;
import io.mendcast.video.PictureSize;
import io.mendcast.video.RawLayout;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * How to read a video input. The command declares the input itself, as a parameter or an option.
 */
public final class InputOptions {
  /** The help text for an INPUT. */
  public static final String DESCRIPTION =
      "A .y4m, a raw .yuv, - for standard input, camera[:DEVICE], test-scene[:WxH], or any file or URL that ffmpeg reads.";

  private static final long SCENE_FRAMES = 300;
  private static final int MAX_STRIDE = 32_768;

  @Spec private CommandSpec command;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description =
          "The size of raw YUV, if its name does not tell. Other inputs are scaled to it, with bars where their shape differs.")
  private @Nullable PictureSize size;

  @Option(
      names = "--fps",
      paramLabel = "RATE",
      description = "Frames a second, such as 25 or 30000/1001 (default: the input's own, or 30).")
  private @Nullable FrameRate frameRate;

  @Option(
      names = "--layout",
      paramLabel = "i420|nv12|yuyv",
      description = "The sample order of raw YUV (default: from its name, or i420).")
  private @Nullable RawLayout layout;

  @Option(
      names = "--stride",
      paramLabel = "BYTES",
      description = "The bytes in a luma row of raw YUV whose rows are padded.")
  private @Nullable Integer stride;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description =
          "Read at most N pictures of the input. The test scene is endless; commands that are not live take "
              + SCENE_FRAMES
              + " pictures of it by default.")
  private @Nullable Long frames;

  /** The input for a live command, where the test scene never ends. */
  public SourceSpec spec(String input) {
    if (frames != null && frames < 1) {
      throw new IllegalArgumentException("--frames must be at least 1");
    }
    if (stride != null && (stride < 2 || stride > MAX_STRIDE)) {
      throw new IllegalArgumentException("--stride must be 2 to " + MAX_STRIDE);
    }
    return new SourceSpec(
        input,
        size,
        frameRate,
        layout,
        false,
        frames == null ? 0 : frames,
        stride == null ? 0 : stride);
  }

  /** The input for a command that works through to its end. */
  public SourceSpec boundedSpec(String input) {
    SourceSpec spec = spec(input);
    return spec.isTestScene() && frames == null ? spec.withFrameLimit(SCENE_FRAMES) : spec;
  }

  public VideoSource open(SourceSpec spec) throws IOException {
    return Sources.open(spec, notice -> Failures.tell(command.commandLine(), notice));
  }
}
