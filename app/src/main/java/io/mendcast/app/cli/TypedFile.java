package io.mendcast.app.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TypedFile {
  private static final int MOST_MEBIBYTES = 64;

  private TypedFile() {}

  /** Hands the text to {@code parser}, and puts the file's name before what it refuses. */
  public static <T> T parse(Path file, Function<String, T> parser) throws IOException {
    try {
      return parser.apply(decode(read(file)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static byte[] read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException("this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_MEBIBYTES << 20);
      if (in.read() >= 0) {
        throw new IllegalArgumentException("the file is larger than " + MOST_MEBIBYTES + " MiB");
      }
      return bytes;
    }
  }

  /** Words and numbers are ASCII, so a legacy code page can spoil only a comment or a µ. */
  private static String decode(byte[] bytes) {
    String text = new String(bytes, charset(bytes));
    if (text.indexOf(0) >= 0) {
      throw new IllegalArgumentException("this is not text in UTF-8 or UTF-16");
    }
    return text.replace("\ufeff", "").replace('\u00a0', ' ');
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || bytes[0] == (byte) 0xfe) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || bytes[0] == (byte) 0xff
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
