package io.mendcast.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a YUV4MPEG2 stream.
 *
 * @param frameRate null if the stream does not state it
 * @param caveats what the stream says about itself that we do not carry over
 */
record Y4mHeader(
    PictureSize size,
    @Nullable FrameRate frameRate,
    FrameLayout layout,
    DisplayInfo display,
    List<String> caveats) {
  static final String MAGIC = "YUV4MPEG2";

  private static final String FULL_RANGE = "XCOLORRANGE=FULL";

  /** Y4M has no tag for primaries, transfer and matrix. Other programs pass over this one. */
  private static final String COLOUR = "XCICP=";

  private static final int MAX_LINE_BYTES = 1 << 16;
  private static final Pattern COLOUR_SPACE =
      Pattern.compile("(420|422|444|411|440|mono)(?:jpeg|mpeg2|paldv|(alpha)|p?(8|9|1[0-6]))?");

  /** Whether the stream starts as Y4M does. Consumes nothing. */
  static boolean isNext(BufferedInputStream in) throws IOException {
    in.mark(MAGIC.length());
    String start = new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1);
    in.reset();
    return start.equals(MAGIC);
  }

  /** Reads a line, which the end of the stream may cut short; null if nothing is left. */
  static @Nullable String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    int next = in.read();
    while (next >= 0 && next != '\n' && line.length() < MAX_LINE_BYTES) {
      line.append((char) next);
      next = in.read();
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  static Y4mHeader read(InputStream in) throws IOException {
    List<String> words =
        List.of(Objects.requireNonNullElse(readLine(in), "").strip().split("\\s+"));
    Map<Character, String> tags = new HashMap<>();
    words.stream().skip(1).forEach(word -> tags.put(word.charAt(0), word.substring(1)));
    PictureSize size = new PictureSize(dimension(tags, 'W'), dimension(tags, 'H'));
    String colourSpace = tags.getOrDefault('C', "420").toLowerCase(Locale.ROOT);
    return new Y4mHeader(
        size,
        rate(tags.getOrDefault('F', "0:0")),
        layout(size, colourSpace),
        display(tags.getOrDefault('A', ""), words),
        caveats(words));
  }

  private static DisplayInfo display(String aspect, List<String> words) {
    DisplayInfo display =
        new DisplayInfo(
            0,
            0,
            words.contains(FULL_RANGE),
            DisplayInfo.UNSPECIFIED,
            DisplayInfo.UNSPECIFIED,
            DisplayInfo.UNSPECIFIED);
    if (aspect.matches("\\d{1,9}:\\d{1,9}")) {
      int[] terms = numbers(aspect);
      display = display.withAspect(terms[0], terms[1]);
    }
    for (String word : words) {
      if (word.matches(COLOUR + "\\d{1,2}:\\d{1,2}:\\d{1,2}")) {
        int[] codes = numbers(word.substring(COLOUR.length()));
        display = display.withColour(codes[0], codes[1], codes[2]);
      }
    }
    return display;
  }

  private static int[] numbers(String text) {
    return Stream.of(text.split(":", -1)).mapToInt(Integer::parseInt).toArray();
  }

  /** The line for 8-bit 4:2:0 of this format. */
  static String lineFor(VideoFormat format) {
    DisplayInfo display = format.display();
    return String.format(
        Locale.ROOT,
        "%s W%d H%d F%d:%d Ip A%d:%d C420mpeg2%s%s\n",
        MAGIC,
        format.width(),
        format.height(),
        format.frameRate().numerator(),
        format.frameRate().denominator(),
        display.aspectWidth(),
        display.aspectHeight(),
        display.fullRange() ? " " + FULL_RANGE : "",
        display.statesColour()
            ? " " + COLOUR + display.primaries() + ":" + display.transfer() + ":" + display.matrix()
            : "");
  }

  private static int dimension(Map<Character, String> tags, char tag) throws IOException {
    String value = tags.get(tag);
    if (value == null || !value.matches("\\d{1,9}")) {
      throw new IOException("the Y4M header has no valid " + (tag == 'W' ? "width" : "height"));
    }
    return Integer.parseInt(value);
  }

  private static @Nullable FrameRate rate(String value) throws IOException {
    Matcher ratio = Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?").matcher(value);
    if (!ratio.matches()) {
      throw new IOException("the Y4M frame rate F" + value + " is not a ratio such as F30:1");
    }
    int numerator = Integer.parseInt(ratio.group(1));
    int denominator = Integer.parseInt(Objects.requireNonNullElse(ratio.group(2), "1"));
    return numerator == 0 || denominator == 0 ? null : new FrameRate(numerator, denominator);
  }

  private static FrameLayout layout(PictureSize size, String colourSpace) throws IOException {
    Matcher parts = COLOUR_SPACE.matcher(colourSpace);
    if (!parts.matches()) {
      throw new IOException("the Y4M colour space C" + colourSpace + " is unknown");
    }
    int bitDepth = Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "8"));
    boolean alpha = parts.group(2) != null;
    return switch (parts.group(1)) {
      case "420" -> FrameLayout.planar(size, 1, 1, bitDepth, alpha);
      case "422" -> FrameLayout.planar(size, 1, 0, bitDepth, alpha);
      case "444" -> FrameLayout.planar(size, 0, 0, bitDepth, alpha);
      case "411" -> FrameLayout.planar(size, 2, 0, bitDepth, alpha);
      case "440" -> FrameLayout.planar(size, 0, 1, bitDepth, alpha);
      default -> FrameLayout.mono(size, bitDepth);
    };
  }

  private static List<String> caveats(List<String> words) {
    List<String> caveats = new ArrayList<>();
    for (String word : words) {
      if (word.matches("I[tbm]")) {
        caveats.add("interlaced fields are treated as progressive frames");
      } else if (word.equals("C444alpha")) {
        caveats.add("the alpha plane is dropped");
      }
    }
    return caveats;
  }
}
