package io.mendcast.proxy.capture;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file of whole records that any thread may close at any time. A failure to write does not stop
 * the link; {@link #close} reports it.
 */
public final class Recording implements Closeable {
  private final OutputStream out;
  private @Nullable IOException failure;
  private boolean closed;

  public Recording(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  public synchronized void append(byte[] record) {
    if (!closed && failure == null) {
      try {
        out.write(record);
      } catch (IOException e) {
        failure = e;
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out) {
        if (failure != null) {
          throw new IOException(failure.getMessage(), failure);
        }
      }
    }
  }
}
