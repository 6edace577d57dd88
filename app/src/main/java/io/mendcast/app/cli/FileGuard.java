package io.mendcast.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps a command from writing over what it reads, or from writing two things to one place. */
public final class FileGuard {
  private final List<Path> inputs = new ArrayList<>();
  private final List<Path> outputs = new ArrayList<>();

  /** Notes an input, given as a String or a Path; null stands for an absent option. */
  public FileGuard reads(@Nullable Object input) {
    if (input != null) {
      inputs.add(path(input, "/dev/stdin"));
    }
    return this;
  }

  /** Notes an output, and refuses it if it is a file that was noted before, under any name. */
  public FileGuard writes(@Nullable Object output) throws IOException {
    if (output == null || output.toString().equals("/dev/null")) {
      return this;
    }
    Path path = path(output, "/dev/stdout");
    if (Files.isRegularFile(path) && isAmong(path, inputs)) {
      throw new IllegalArgumentException(
          output + " is also an input and would be overwritten; choose another output");
    }
    if (isAmong(path, outputs)) {
      throw new IllegalArgumentException("two outputs go to " + output + "; give each its own");
    }
    outputs.add(path);
    return this;
  }

  private static Path path(Object name, String standardStream) {
    String text = name.toString();
    return Path.of(text.equals("-") ? standardStream : text).toAbsolutePath();
  }

  private static boolean isAmong(Path path, List<Path> others) throws IOException {
    for (Path other : others) {
      boolean bothExist = Files.exists(path) && Files.exists(other);
      if (bothExist ? Files.isSameFile(path, other) : path.normalize().equals(other.normalize())) {
        return true;
      }
    }
    return false;
  }

  /** Refuses at once a name that would fail when it comes to be written. */
  public static void requireWritable(@Nullable String name) throws IOException {
    if (name == null || name.equals("-")) {
      return;
    }
    Path path = Path.of(name).toAbsolutePath();
    if (Files.isDirectory(path)) {
      throw new IOException("cannot write " + name + " (it is a folder)");
    }
    Path folder = Objects.requireNonNull(path.getParent());
    if (!Files.isDirectory(folder)) {
      throw new IOException("cannot write " + name + " (no such folder)");
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw new IOException("cannot write " + name + " (permission denied)");
    }
  }
}
