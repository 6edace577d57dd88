package io.mendcast.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lines of RFC 4180 CSV, the same in every locale. */
final class Csv {
  private static final Pattern FORMULA = Pattern.compile("^(?:[\\t\\r\\n]|\\s*[=+@-])");

  /** Spreadsheets in some locales split at semicolons and tabs too. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private static final MathContext DIGITS = new MathContext(9);

  private Csv() {}

  static String line(Stream<?> cells) {
    return cells
        .map(cell -> cell instanceof Number number ? number(number) : text(cell.toString()))
        .collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String number(Number number) {
    if (number instanceof Long || number instanceof Integer) {
      return number.toString();
    }
    double value = number.doubleValue();
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  private static String text(String text) {
    String inert = FORMULA.matcher(text).find() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
