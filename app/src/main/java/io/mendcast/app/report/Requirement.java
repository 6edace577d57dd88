package io.mendcast.app.report;

import io.mendcast.client.Report;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bound on one figure of the report, such as {@code psnr_y>=35}. */
record Requirement(String key, String relation, double bound) {
  private static final Pattern FORM =
      Pattern.compile(
          "\\s*(\\w+)\\s*(>=|<=|==|!=|>|<|=)\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*");

  static Requirement parse(String text, Collection<String> keys) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "--require '"
              + text
              + "' is not a key, a relation and a plain number; write it in quotes, as in --require 'psnr_y>=35'");
    }
    String key = parts.group(1).toLowerCase(Locale.ROOT);
    if (!keys.contains(key)) {
      throw new IllegalArgumentException(
          "the report has no key '" + key + "'; it has " + String.join(", ", keys));
    }
    return new Requirement(key, parts.group(2), Double.parseDouble(parts.group(3)));
  }

  /** Why the report fails it, if it does. A figure that was not measured fails every bound. */
  Optional<String> failure(Report report) {
    double value = report.get(key);
    if (!Double.isFinite(value)) {
      return Optional.of(key + " was not measured");
    }
    // As the report states it, so that its reader comes to the same verdict.
    BigDecimal stated = Report.rounded(value);
    int order = stated.compareTo(BigDecimal.valueOf(bound));
    boolean holds =
        switch (relation) {
          case ">=" -> order >= 0;
          case "<=" -> order <= 0;
          case ">" -> order > 0;
          case "<" -> order < 0;
          case "!=" -> order != 0;
          default -> order == 0;
        };
    return holds ? Optional.empty() : Optional.of(key + " is " + stated.toPlainString());
  }

  @Override
  public String toString() {
    return key + relation + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
  }
}
