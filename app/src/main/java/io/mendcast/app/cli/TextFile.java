package io.mendcast.app.cli;

import io.mendcast.video.io.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes a short text to a file, or to standard output for {@code -}. */
public final class TextFile {
  private TextFile() {}

  public static void write(String path, String text) throws IOException {
    try (OutputStream out = new OutputFile(path)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
