package io.mendcast.lab.report;

import java.util.Locale;
import java.util.stream.Stream;

/** Builds HTML and SVG from templates, so that no supplied text can become markup. */
final class Markup {
  private Markup() {}

  /** As {@link String#format}, in the root locale, with every argument but numbers escaped. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  static String format(String template, Object... values) {
    return String.format(
        Locale.ROOT,
        template,
        Stream.of(values)
            .map(value -> value instanceof Number ? value : escape(value.toString()))
            .toArray());
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("\\p{Cc}", " ");
  }
}
