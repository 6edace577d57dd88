package io.mendcast.proxy;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;

/** Which datagrams of one direction are lost, by their place in the sequence. It repeats. */
public final class LossPattern {
  static final String FORMAT = "mendcast-loss";
  static final String VERSION = "1";

  private final BitSet lost = new BitSet();
  private int length;

  private LossPattern() {}

  /** Reads what {@link LossRecorder} wrote, and refuses a faulty text with line and cause. */
  public static Map<Direction, LossPattern> parse(String text) {
    Map<Direction, LossPattern> patterns = new EnumMap<>(Direction.class);
    boolean headed = false;
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String[] words = lines.next().strip().split("\\h+", 2);
      if (words[0].isEmpty() || words[0].startsWith("#")) {
        continue;
      }
      String rest = words.length == 2 ? words[1] : "";
      try {
        if (headed) {
          patterns.computeIfAbsent(Direction.parse(words[0]), way -> new LossPattern()).add(rest);
        } else {
          requireHeader(words[0], rest);
          headed = true;
        }
      } catch (IllegalArgumentException e) {
        throw new LineException(number, String.valueOf(e.getMessage()));
      }
    }
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException("the loss pattern holds no packets");
    }
    return patterns;
  }

  boolean loses(long place) {
    return lost.get((int) (place % length));
  }

  private static void requireHeader(String format, String version) {
    if (!format.equals(FORMAT)) {
      throw new IllegalArgumentException(
          "a loss pattern starts with '" + FORMAT + " " + VERSION + "'");
    }
    if (!version.equals(VERSION)) {
      throw new IllegalArgumentException(
          "version '" + version + "' is unknown; this Mendcast reads version " + VERSION);
    }
  }

  private void add(String marks) {
    if (!marks.matches("[01][01\\h]*")) {
      throw new IllegalArgumentException(
          "write 0 for each packet that passes and 1 for a lost one");
    }
    marks.chars().filter(c -> c == '0' || c == '1').forEach(c -> lost.set(length++, c == '1'));
  }
}
