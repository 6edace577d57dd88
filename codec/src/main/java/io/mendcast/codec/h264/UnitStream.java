package io.mendcast.codec.h264;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An Annex B stream of NAL units that are made as they are read. */
public abstract class UnitStream extends InputStream {
  private ByteArrayInputStream pending = new ByteArrayInputStream(new byte[0]);

  /** The next units, which may be none, or null at the end. */
  protected abstract @Nullable List<byte[]> nextUnits() throws IOException;

  @Override
  public int read() throws IOException {
    return fill() ? pending.read() : -1;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    return length == 0 ? 0 : fill() ? pending.read(into, at, length) : -1;
  }

  private boolean fill() throws IOException {
    while (pending.available() == 0) {
      List<byte[]> units = nextUnits();
      if (units == null) {
        return false;
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      AnnexB.write(bytes, units);
      pending = new ByteArrayInputStream(bytes.toByteArray());
    }
    return true;
  }
}
