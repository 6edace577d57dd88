package io.mendcast.app.cli;

import io.mendcast.video.FrameRate;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads values as people type them, in any locale. A refusal says what to write instead. */
public final class Values {
  private record Quantity(double number, String unit) {}

  private static final Pattern QUANTITY =
      Pattern.compile("((?:\\d+[.,]?\\d*|[.,]\\d+)(?:e[-+]?\\d{1,3})?)\\h*([a-zµ%/]*)");
  private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Pattern ADDRESS = Pattern.compile("(?:(\\[.+]|[^:/]*):)?(\\d{1,5})");
  private static final Map<String, Double> BITRATE_UNITS =
      Map.of("", 1.0, "k", 1e3, "m", 1e6, "g", 1e9);
  private static final Map<String, Double> NANOS_PER_UNIT =
      Map.of(
          "us", 1e3, "µs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "m", 6e10, "min", 6e10, "h",
          3.6e12);
  private static final double MAX_NANOS = 3.6e12 * 24 * 365;

  private Values() {}

  /** A share from 0 to 1: {@code 10%}, {@code 0.1} or {@code 1e-4}. */
  public static double fraction(String text) {
    String advice = "write a share from 0% to 100%, such as 10%, 0.1 or 1e-4";
    Quantity value = quantity(text, advice);
    if (value.number > 100 || !(value.unit.isEmpty() || value.unit.equals("%"))) {
      throw refusal(text, advice);
    }
    if (value.unit.isEmpty() && value.number >= 1) {
      throw new IllegalArgumentException(
          "'" + text + "' is ambiguous; write " + text + "% or a fraction below 1");
    }
    return value.unit.isEmpty() ? value.number : value.number / 100;
  }

  /** Bits a second: {@code 600k}, {@code 1.5M}, {@code 600kbit/s} or {@code 600000}. */
  public static long bitrate(String text) {
    String advice = "write a bit rate from 1k to 10G, such as 600k or 1.5M";
    Quantity value = quantity(text, advice);
    if (value.unit.isEmpty() && value.number >= 1 && value.number < 10_000) {
      throw new IllegalArgumentException(
          "'" + text + "' is ambiguous; write " + text + "k for kbit/s");
    }
    double rate =
        value.number
            * BITRATE_UNITS.getOrDefault(value.unit.replaceFirst("(bps|b(its?)?(/s)?)$", ""), 0.0);
    if (rate < 1e3 || rate > 1e10) {
      throw refusal(text, advice);
    }
    return Math.round(rate);
  }

  /** A time with its unit: {@code 40ms}, {@code 1.5s}, {@code 2min}. Zero needs none. */
  public static Duration duration(String text) {
    String advice = "write a time of up to a year with its unit, such as 40ms, 10s or 2min";
    Quantity value = quantity(text, advice);
    if (value.unit.isEmpty() && value.number > 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is ambiguous; write " + text + "ms or " + text + "s");
    }
    Double nanosPerUnit = NANOS_PER_UNIT.get(value.unit.isEmpty() ? "s" : value.unit);
    if (nanosPerUnit == null || value.number * nanosPerUnit > MAX_NANOS) {
      throw refusal(text, advice);
    }
    return Duration.ofNanos(Math.round(value.number * nanosPerUnit));
  }

  /**
   * Frames a second: {@code 30}, {@code 12.5} or {@code 30000/1001}, for which 29.97 also stands.
   */
  static FrameRate frameRate(String text) {
    String advice = "write a frame rate from 0.01 to 1000, such as 30, 29.97 or 30000/1001";
    Matcher ratio = Pattern.compile("([1-9]\\d{0,8})[/:]([1-9]\\d{0,8})").matcher(text.strip());
    FrameRate rate =
        ratio.matches()
            ? new FrameRate(Integer.parseInt(ratio.group(1)), Integer.parseInt(ratio.group(2)))
            : decimalRate(quantity(text, advice));
    if (rate == null || !FrameRate.isSupported(rate.perSecond())) {
      throw refusal(text, advice);
    }
    return rate;
  }

  private static @Nullable FrameRate decimalRate(Quantity value) {
    if (!value.unit.matches("(fps)?") || !FrameRate.isSupported(value.number)) {
      return null;
    }
    int whole = (int) Math.round(value.number);
    boolean ntsc = whole >= 24 && Math.abs(whole / 1.001 - value.number) < 0.005;
    return ntsc
        ? new FrameRate(whole * 1000, 1001)
        : new FrameRate((int) Math.round(value.number * 1000), 1000);
  }

  /** {@code [HOST:]PORT}, on loopback if there is no host. */
  public static InetSocketAddress address(String text) {
    Matcher parts = ADDRESS.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65535) {
      throw refusal(
          text,
          "write [HOST:]PORT with a port up to 65535, such as 5004, 0.0.0.0:5004 or [::1]:5004");
    }
    String host = Objects.requireNonNullElse(parts.group(1), "");
    try {
      return new InetSocketAddress(
          host.isEmpty() ? InetAddress.getLoopbackAddress() : InetAddress.getByName(host),
          Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("the host '" + host + "' is unknown", e);
    }
  }

  private static Quantity quantity(String text, String advice) {
    Matcher parts = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw refusal(text, advice);
    }
    if (THOUSANDS_OR_DECIMALS.matcher(parts.group(1)).matches()) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is ambiguous; write "
              + text.replace(",", "")
              + " or "
              + text.replace(',', '.'));
    }
    return new Quantity(Double.parseDouble(parts.group(1).replace(',', '.')), parts.group(2));
  }

  public static IllegalArgumentException refusal(String text, String advice) {
    return new IllegalArgumentException("'" + text + "' will not do; " + advice);
  }
}
