package io.mendcast.video.io;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a file, or standard input for {@code -}. */
public final class InputFile {
  private InputFile() {}

  /** A failure's message is meant to follow the {@link #name}. */
  public static InputStream open(String path) throws IOException {
    if (path.equals("-")) {
      return System.in;
    }
    if (!Files.exists(Path.of(path))) {
      throw new IOException("no such file");
    }
    if (Files.isDirectory(Path.of(path))) {
      throw new IOException("is a folder, not a video");
    }
    // Unlike Files.newInputStream, this also works on a named pipe.
    return new FileInputStream(path);
  }

  /** The input as messages call it. */
  public static String name(String path) {
    return path.equals("-") ? "standard input" : path;
  }
}
