package io.mendcast.video;

import io.mendcast.video.io.InputFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds out what an input is and opens one pass over it. */
final class SourceOpener {
  private interface Reader {
    VideoSource open(BufferedInputStream in) throws IOException;
  }

  private final SourceSpec spec;
  private final Consumer<String> notices;

  SourceOpener(SourceSpec spec, Consumer<String> notices) {
    this.spec = spec;
    this.notices = notices;
  }

  VideoSource open() throws IOException {
    if (spec.isTestScene()) {
      PictureSize size =
          spec.argument()
              .map(PictureSize::parse)
              .orElse(Objects.requireNonNullElse(spec.size(), PictureSize.CIF));
      return new TestScene(size.at(spec.rateOr(null)));
    }
    if (spec.isCamera() || spec.isUrl()) {
      return throughFfmpeg(DisplayInfo.UNSTATED);
    }
    return readOrClose(InputFile.open(spec.input()), this::byContent);
  }

  private VideoSource byContent(BufferedInputStream in) throws IOException {
    in.mark(1);
    if (in.read() < 0) {
      throw new IOException("is empty");
    }
    in.reset();
    if (Y4mHeader.isNext(in)) {
      return y4m(in);
    }
    String name = spec.input().toLowerCase(Locale.ROOT);
    if (name.endsWith(".y4m")) {
      throw new IOException("is not Y4M: it does not start with " + Y4mHeader.MAGIC);
    }
    if (name.matches(".*\\.(yuv|raw|i420|nv12|yuyv|yuy2|q?cif)")
        || spec.layout() != null
        || spec.stride() != 0
        || !spec.isRepeatable()) {
      return raw(in);
    }
    in.close();
    return throughFfmpeg(DisplayInfo.UNSTATED);
  }

  private VideoSource y4m(BufferedInputStream in) throws IOException {
    if (spec.stride() != 0) {
      throw new IOException("is Y4M, whose rows have no padding; drop --stride");
    }
    Y4mHeader header = Y4mHeader.read(in);
    if (spec.size() == null || header.size().equals(spec.size())) {
      FrameRate rate = spec.rateOr(header.frameRate());
      if (header.frameRate() == null && spec.frameRate() == null) {
        notices.accept("no frame rate is stated; assuming " + rate + " (see --fps)");
      }
      return UncompressedSource.y4m(in, header, rate, header.display(), notices);
    }
    if (!spec.isRepeatable()) {
      throw new IOException(
          "is " + header.size() + ", and piped Y4M cannot be scaled; drop --size");
    }
    in.close();
    return throughFfmpeg(header.display());
  }

  private VideoSource raw(InputStream in) throws IOException {
    String name = String.valueOf(Path.of(spec.input()).getFileName());
    PictureSize size =
        Optional.ofNullable(spec.size())
            .or(() -> PictureSize.inFileName(name))
            .orElseThrow(
                () ->
                    new IOException(
                        "has no Y4M header; for raw YUV give the size, as in --size 352x288"));
    RawLayout order = Objects.requireNonNullElse(spec.layout(), RawLayout.inFileName(name));
    VideoFormat format = size.at(spec.rateOr(null));
    FrameLayout layout = FrameLayout.raw(size, order, spec.stride());
    long length = spec.isRepeatable() ? Files.size(Path.of(spec.input())) : 0;
    if (length % layout.frameBytes() != 0) {
      notices.accept(
          length
              + " bytes are not a whole number of "
              + size
              + " "
              + order
              + " frames of "
              + layout.frameBytes()
              + " bytes; check --size, --layout and --stride");
    }
    return UncompressedSource.raw(in, format, layout, notices);
  }

  private VideoSource throughFfmpeg(DisplayInfo known) throws IOException {
    return new FfmpegInput("ffmpeg", System.getProperty("os.name"), spec, notices).open(known);
  }

  private static VideoSource readOrClose(InputStream in, Reader reader) throws IOException {
    try {
      return reader.open(new BufferedInputStream(in));
    } catch (IllegalArgumentException e) {
      in.close();
      throw new IOException(e.getMessage(), e);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
