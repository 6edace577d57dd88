package io.mendcast.lab.speed;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for another program, deleted on closing or when Ctrl-C ends the run. */
public final class TempFile implements Closeable {
  private final Path path;

  public TempFile(String suffix) throws IOException {
    path = Files.createTempFile("mendcast-", suffix).toAbsolutePath();
    path.toFile().deleteOnExit();
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
