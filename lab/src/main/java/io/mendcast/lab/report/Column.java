package io.mendcast.lab.report;

import java.util.Locale;

/**
 * A column of a {@link Table}.
 *
 * @param key its name in CSV
 * @param title its name for people
 * @param format how people see its numbers, such as {@code %.2f dB}; empty for a column of text
 */
public record Column(String key, String title, String format) {
  public static Column text(String key, String title) {
    return new Column(key, title, "");
  }

  boolean isNumeric() {
    return !format.isEmpty();
  }

  /** A cell as people see it, with a dash for a figure that was not measured. */
  String show(Object cell) {
    if (isNumeric() && cell instanceof Number number) {
      double value = number.doubleValue();
      return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
    }
    return cell.toString();
  }
}
