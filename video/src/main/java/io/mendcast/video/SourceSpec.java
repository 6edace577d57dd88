package io.mendcast.video;

import io.mendcast.video.io.InputFile;
import io.mendcast.video.io.Secrets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names a video input and says how to read it.
 *
 * @param input a file, a URL, {@code -}, {@code camera[:DEVICE]} or {@code test-scene[:WxH]}
 * @param size the size of raw input, or the size to capture at or scale to
 * @param frameRate replaces the input's own rate; no picture is added or dropped
 * @param layout the sample order of raw input
 * @param loop whether to start again at the end
 * @param frameLimit the most pictures to read in all, or 0 for no bound
 * @param stride the bytes in a luma row of raw input, or 0 if rows have no padding
 */
public record SourceSpec(
    String input,
    @Nullable PictureSize size,
    @Nullable FrameRate frameRate,
    @Nullable RawLayout layout,
    boolean loop,
    long frameLimit,
    int stride) {
  public static final String TEST_SCENE = "test-scene";

  private static final FrameRate DEFAULT_RATE = FrameRate.of(30);
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://.*");

  public SourceSpec(
      String input,
      @Nullable PictureSize size,
      @Nullable FrameRate frameRate,
      @Nullable RawLayout layout,
      boolean loop,
      long frameLimit) {
    this(input, size, frameRate, layout, loop, frameLimit, 0);
  }

  public static SourceSpec of(String input) {
    return new SourceSpec(input, null, null, null, false, 0);
  }

  public SourceSpec withLoop(boolean looping) {
    return new SourceSpec(input, size, frameRate, layout, looping, frameLimit, stride);
  }

  public SourceSpec withFrameLimit(long frames) {
    return new SourceSpec(input, size, frameRate, layout, loop, frames, stride);
  }

  public boolean isTestScene() {
    return isDevice(TEST_SCENE);
  }

  public boolean isCamera() {
    return isDevice("camera") || input.startsWith("/dev/video");
  }

  public boolean isStandardInput() {
    return input.equals("-");
  }

  /** Whether opening the input again gives the same pictures again. */
  public boolean isRepeatable() {
    return isTestScene() || (!isCamera() && !isStandardInput() && !isUrl() && !isPipe());
  }

  boolean isUrl() {
    return URL.matcher(input).matches();
  }

  boolean isPipe() {
    Path path = Path.of(input);
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** What follows the colon in {@code camera:DEVICE} or {@code test-scene:WxH}. */
  Optional<String> argument() {
    int colon = input.indexOf(':');
    return colon < 0 ? Optional.empty() : Optional.of(input.substring(colon + 1));
  }

  FrameRate rateOr(@Nullable FrameRate stated) {
    return frameRate != null ? frameRate : Objects.requireNonNullElse(stated, DEFAULT_RATE);
  }

  /** The input as messages call it. */
  String name() {
    return Secrets.hide(InputFile.name(input));
  }

  private boolean isDevice(String device) {
    return input.equals(device) || input.startsWith(device + ":");
  }
}
