package io.mendcast.resilience;

import java.math.BigDecimal;

/**
 * A numeric option of a scheme.
 *
 * @param max {@link #ALL} for an option that also takes the word "all"
 * @param step what the value must be a multiple of
 * @param decimals the digits that users may write after a point; values count in the last of them
 */
public record SchemeOption(
    String name, int defaultValue, int min, int max, int step, int decimals) {
  public static final int ALL = Integer.MAX_VALUE;

  public SchemeOption(String name, int defaultValue, int min, int max, int step) {
    this(name, defaultValue, min, max, step, 0);
  }

  int parse(String text) {
    String number = decimals == 0 ? "\\d{1,9}" : "\\d{1,6}(\\.\\d{1," + decimals + "})?";
    long value =
        text.equals("all")
            ? ALL
            : text.matches(number) ? new BigDecimal(text).movePointRight(decimals).longValue() : -1;
    if (value < min || value > max || value % step != 0) {
      String range =
          max == ALL ? "from " + min + " up, or all" : "from " + format(min) + " to " + format(max);
      String kind = decimals > 0 ? "a" : step == 2 ? "an even" : "a whole";
      throw new IllegalArgumentException(
          name + " must be " + kind + " number " + range + ", not '" + text + "'");
    }
    return (int) value;
  }

  String format(int value) {
    return value == ALL
        ? "all"
        : BigDecimal.valueOf(value, decimals).stripTrailingZeros().toPlainString();
  }
}
