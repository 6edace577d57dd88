package io.mendcast.video;

import io.mendcast.video.io.Secrets;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The standard output of a running ffmpeg. If ffmpeg fails, its end is an exception with the cause.
 */
final class FfmpegOutput extends InputStream {
  private static final String CAMERA_CURE =
      "; connect the camera and close other programs that use it, or name another as camera:DEVICE";

  private static final Pattern COMPLAINT =
      Pattern.compile("\\[(?:error|fatal|panic)] (?:file:)?(.*)");
  private static final Pattern VIDEO_STREAM =
      Pattern.compile("Stream #0:\\d+.*: Video: (?!.*attached pic)");

  private final CompletableFuture<String> videoStream = new CompletableFuture<>();
  private final Process process;
  private final String cure;
  private final Consumer<String> notices;
  private final CompletableFuture<String> firstComplaint = new CompletableFuture<>();

  FfmpegOutput(List<String> command, boolean camera, Consumer<String> notices) throws IOException {
    this.notices = notices;
    cure = camera ? CAMERA_CURE : "";
    try {
      process = new ProcessBuilder(command).start();
    } catch (IOException e) {
      throw new IOException(
          "reading this needs ffmpeg, which is not on the PATH; install it, or use Y4M or raw YUV",
          e);
    }
    Thread drain = new Thread(this::drainErrors, "ffmpeg-errors");
    drain.setDaemon(true);
    drain.start();
  }

  /** Reads to the end, since a full pipe would stall ffmpeg. The first line has the root cause. */
  private void drainErrors() {
    try (BufferedReader errors = process.errorReader()) {
      for (String line = errors.readLine(); line != null; line = errors.readLine()) {
        Matcher complaint = COMPLAINT.matcher(line);
        if (complaint.find()) {
          firstComplaint.complete(Secrets.hide(complaint.group(1)));
        } else if (VIDEO_STREAM.matcher(line).find()) {
          videoStream.complete(line);
        }
      }
    } catch (IOException e) {
      firstComplaint.complete(e.toString());
    }
    firstComplaint.complete("");
    videoStream.complete("");
  }

  /** The line in which ffmpeg describes the input's video, which it prints before any output. */
  String videoStream() {
    return videoStream.completeOnTimeout("", 2, TimeUnit.SECONDS).join();
  }

  @Override
  public int read() throws IOException {
    return checked(process.getInputStream().read());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return checked(process.getInputStream().read(into, offset, length));
  }

  private int checked(int result) throws IOException {
    if (result >= 0) {
      return result;
    }
    int status = process.onExit().join().exitValue();
    String complaint = firstComplaint.join();
    // Ctrl-C reaches ffmpeg too, which then exits with 255: an end, not a failure.
    if (status != 0 && status != 255) {
      String cause = complaint.contains("matches no streams") ? "it holds no video" : complaint;
      throw new IOException(
          "ffmpeg cannot read it: " + (cause.isEmpty() ? "exit status " + status : cause) + cure);
    }
    if (status == 0 && !complaint.isEmpty()) {
      notices.accept("ffmpeg reported: " + complaint);
    }
    return result;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
