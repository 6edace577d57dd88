package io.mendcast.lab.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What {@code lab/fuzz} runs under Jazzer. */
public final class Fuzzer {
  private static Target target;

  private Fuzzer() {}

  /** Writes a target's samples to a folder. */
  public static void main(String[] args) throws IOException {
    List<byte[]> samples = named(args[0]).samples();
    for (int i = 0; i < samples.size(); i++) {
      Files.write(Path.of(args[1], "sample-" + i), samples.get(i));
    }
  }

  public static void fuzzerInitialize(String[] args) {
    target = named(args[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.read(input);
  }

  static Target named(String name) {
    return Target.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
