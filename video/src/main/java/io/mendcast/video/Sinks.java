package io.mendcast.video;

import io.mendcast.video.io.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * Opens video outputs. Each picture is passed on at once, so that a player on a pipe stays live.
 */
public final class Sinks {
  private Sinks() {}

  /** Opens raw I420 for a {@code .yuv}, and otherwise Y4M; {@code -} is standard output. */
  public static VideoSink open(String path, VideoFormat format) throws IOException {
    checkName(path);
    OutputStream out = new OutputFile(path);
    if (path.toLowerCase(Locale.ROOT).endsWith(".yuv")) {
      return new FrameWriter(out, format, "");
    }

    try {
      out.write(Y4mHeader.lineFor(format).getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      out.close();
      throw e;
    }
    return new FrameWriter(out, format, "FRAME\n");
  }

  /** Refuses a name that promises another format, before any work is done. */
  public static void checkName(String path) {
    if (path.matches("(?i).*\\.(?!y4m$|yuv$)[a-z0-9]{2,4}")) {
      throw new IllegalArgumentException(
          "cannot write pictures to " + path + "; name a .y4m or a .yuv, or - for standard output");
    }
  }

  private record FrameWriter(OutputStream out, VideoFormat format, String frameLine)
      implements VideoSink {
    @Override
    public void write(Picture picture) throws IOException {
      if (!picture.hasSize(format.width(), format.height())) {
        throw new IOException(
            "the picture size changed from "
                + format.size()
                + " to "
                + new PictureSize(picture.width(), picture.height())
                + ", and a file holds only one size");
      }
      out.write(frameLine.getBytes(StandardCharsets.US_ASCII));
      out.write(picture.luma());
      out.write(picture.cb());
      out.write(picture.cr());
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
