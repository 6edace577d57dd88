package io.mendcast.app;

import io.mendcast.video.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes a short text to a file, or to standard output for {@code -}. */
final class TextFile {
  private TextFile() {}

  static void write(String path, String text) throws IOException {
    try (OutputStream out = new OutputFile(path)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
