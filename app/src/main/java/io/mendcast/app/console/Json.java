package io.mendcast.app.console;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A JSON object that is being written. */
public final class Json {
  private final StringJoiner members = new StringJoiner(",", "{", "}");

  /** Takes a number, a string, a list or another object. A number that is not finite is null. */
  public Json with(String name, Object value) {
    members.add(quote(name) + ":" + write(value));
    return this;
  }

  @Override
  public String toString() {
    return members.toString();
  }

  private static String write(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Json::write).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
    }
    return value instanceof Json ? value.toString() : quote(value.toString());
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char each = text.charAt(i);
      if (each < ' ' || each == '"' || each == '\\') {
        quoted.append("\\u%04x".formatted((int) each));
      } else {
        quoted.append(each);
      }
    }
    return quoted.append('"').toString();
  }
}
