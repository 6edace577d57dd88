package io.mendcast.proxy;

import io.mendcast.proxy.capture.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes the fate of each datagram in the form that {@link LossPattern} reads. Thread-safe. */
public final class LossRecorder implements Closeable {
  private static final int MARKS_A_LINE = 100;

  private final Recording file;
  private final StringBuilder[] pending = {new StringBuilder(), new StringBuilder()};

  public LossRecorder(OutputStream out) {
    file = new Recording(out);
    writeLine(LossPattern.FORMAT + " " + LossPattern.VERSION);
  }

  public synchronized void record(Direction direction, boolean dropped) {
    if (marks(direction).append(dropped ? '1' : '0').length() == MARKS_A_LINE) {
      writeMarks(direction);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (Direction direction : Direction.values()) {
      writeMarks(direction);
    }
    file.close();
  }

  private StringBuilder marks(Direction direction) {
    return pending[direction == Direction.FORWARD ? 0 : 1];
  }

  private void writeMarks(Direction direction) {
    StringBuilder marks = marks(direction);
    if (!marks.isEmpty()) {
      writeLine(direction.word() + " " + marks);
      marks.setLength(0);
    }
  }

  private void writeLine(String line) {
    file.append((line + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
