package io.mendcast.video.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A file, or standard output for {@code -}, whose failures say which output failed. Unbuffered. */
public final class OutputFile extends OutputStream {
  private final String name;
  private final OutputStream out;

  public OutputFile(String path) throws IOException {
    name = path.equals("-") ? "standard output" : path;
    try {
      // System.out would swallow the error that tells us that the reader has gone.
      out =
          path.equals("-") ? new FileOutputStream(FileDescriptor.out) : new FileOutputStream(path);
    } catch (IOException e) {
      throw new IOException("cannot write " + e.getMessage(), e);
    }
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      String cure =
          cause.matches("(?i).*(no space|quota).*")
              ? "; free some space, or write to another disk"
              : "";
      throw new IOException("cannot write " + name + " (" + cause + ")" + cure, e);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
