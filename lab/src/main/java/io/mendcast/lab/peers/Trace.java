package io.mendcast.lab.peers;

import io.mendcast.proxy.RateTrace;
import java.nio.file.Path;

/** A recorded link: its file, and what has been read from it. */
public record Trace(Path file, RateTrace slots) {
  String name() {
    return String.valueOf(file.getFileName());
  }
}
