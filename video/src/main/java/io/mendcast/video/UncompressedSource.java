package io.mendcast.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads stored frames from a stream: Y4M, where a line precedes each, or raw YUV. */
final class UncompressedSource implements VideoSource {
  private final InputStream in;
  private final VideoFormat format;
  private final FrameLayout layout;
  private final boolean hasFrameLines;
  private final Consumer<String> notices;
  private final byte[] frame;
  private long framesRead;

  private UncompressedSource(
      InputStream in,
      VideoFormat format,
      FrameLayout layout,
      boolean hasFrameLines,
      Consumer<String> notices) {
    this.in = in;
    this.format = format;
    this.layout = layout;
    this.hasFrameLines = hasFrameLines;
    this.notices = notices;
    frame = new byte[layout.frameBytes()];
    layout.losses().forEach(notices);
  }

  /** Reads the frames that follow {@code header}. */
  static VideoSource y4m(
      InputStream in,
      Y4mHeader header,
      FrameRate rate,
      DisplayInfo display,
      Consumer<String> notices) {
    VideoFormat format = header.size().at(rate).withDisplay(display);
    if (display.isHdr()) {
      notices.accept(
          "the video is HDR; it is marked as such, but has only 8 bits, and looks pale where it is not tone-mapped");
    }
    header.caveats().forEach(notices);
    return new UncompressedSource(in, format, header.layout(), true, notices);
  }

  static VideoSource raw(
      InputStream in, VideoFormat format, FrameLayout layout, Consumer<String> notices) {
    return new UncompressedSource(in, format, layout, false, notices);
  }

  @Override
  public VideoFormat format() {
    return format;
  }

  @Override
  public boolean read(Picture into) throws IOException {
    if (hasFrameLines && !skipFrameLine()) {
      return false;
    }
    int length = in.readNBytes(frame, 0, frame.length);
    if (length < frame.length) {
      if (length > 0 || hasFrameLines) {
        notices.accept(
            "frame "
                + (framesRead + 1)
                + " is cut off after "
                + length
                + " of "
                + frame.length
                + " bytes and is left out");
      }
      return false;
    }
    layout.unpack(frame, into);
    framesRead++;
    return true;
  }

  private boolean skipFrameLine() throws IOException {
    String line = Y4mHeader.readLine(in);
    while (line != null && line.isBlank()) {
      line = Y4mHeader.readLine(in);
    }
    if (line != null && !line.startsWith("FRAME") && !"FRAME".startsWith(line)) {
      throw new IOException(
          "frame "
              + (framesRead + 1)
              + " does not start with FRAME: the data is damaged, or the Y4M header is wrong");
    }
    return line != null;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
