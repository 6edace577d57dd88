package io.mendcast.app.file;

import io.mendcast.codec.h263.decode.H263FileSource;
import io.mendcast.resilience.Restorer;
import io.mendcast.video.io.InputFile;
import io.mendcast.video.io.OutputFile;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the standard stream of an H.264 file. A bad input leaves the output as it was. */
final class Restoration {
  private Restoration() {}

  /** Returns the number of slices. */
  static long write(String input, String output) throws IOException {
    Path draft = Files.createTempFile("mendcast", ".264");
    draft.toFile().deleteOnExit();
    try {
      long slices = restore(input, draft);
      try (OutputStream out = new OutputFile(output)) {
        Files.copy(draft, out);
      }
      return slices;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static long restore(String input, Path draft) throws IOException {
    try (InputStream in = new BufferedInputStream(InputFile.open(input));
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
      in.mark(3);
      if (H263FileSource.opensWithPicture(in.readNBytes(3))) {
        throw new IOException("is H.263, which has no H.264 stream to restore; name a .y4m output");
      }
      in.reset();
      long slices = Restorer.restore(in, out);
      if (slices == 0) {
        throw new IOException("holds no H.264 slice; it must be an Annex B stream");
      }
      return slices;
    } catch (IOException e) {
      throw new IOException(InputFile.name(input) + ": " + e.getMessage(), e);
    }
  }
}
