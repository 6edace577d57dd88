package io.mendcast.app.simulate;

import io.mendcast.app.options.InputOptions;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An input that can be read again and again: a pipe, a URL or a camera is recorded first. */
final class ReplayableInput implements Closeable {
  private final VideoFormat format;
  private final SourceSpec spec;
  private final @Nullable Path recording;

  ReplayableInput(InputOptions options, SourceSpec input) throws IOException {
    if (input.isCamera() && input.frameLimit() == 0) {
      throw new IllegalArgumentException("a camera never ends; give --frames");
    }
    try (VideoSource source = options.open(input)) {
      format = source.format();
      recording = input.isRepeatable() ? null : record(source);
    }
    spec = recording == null ? input : SourceSpec.of(recording.toString());
  }

  VideoFormat format() {
    return format;
  }

  SourceSpec spec() {
    return spec;
  }

  @Override
  public void close() throws IOException {
    if (recording != null) {
      Files.deleteIfExists(recording);
    }
  }

  private static Path record(VideoSource source) throws IOException {
    Path file = Files.createTempFile("mendcast-", ".y4m");
    file.toFile().deleteOnExit();
    try (VideoSink sink = Sinks.open(file.toString(), source.format())) {
      for (Picture picture = source.format().newPicture(); source.read(picture); ) {
        sink.write(picture);
      }
    }
    return file;
  }
}
