package io.mendcast.resilience;

/**
 * A whole-number option of a scheme.
 *
 * @param max {@link #ALL} for an option that also takes the word "all"
 * @param step what the value must be a multiple of
 */
public record SchemeOption(String name, int defaultValue, int min, int max, int step) {
  public static final int ALL = Integer.MAX_VALUE;

  int parse(String text) {
    long value = text.equals("all") ? ALL : text.matches("\\d{1,9}") ? Long.parseLong(text) : -1;
    if (value < min || value > max || value % step != 0) {
      String range = max == ALL ? "from " + min + " up, or all" : "from " + min + " to " + max;
      throw new IllegalArgumentException(
          name
              + " must be "
              + (step == 2 ? "an even" : "a whole")
              + " number "
              + range
              + ", not '"
              + text
              + "'");
    }
    return (int) value;
  }

  static String format(int value) {
    return value == ALL ? "all" : Integer.toString(value);
  }
}
