package io.mendcast.video;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A width and a height in luma samples, as a file or a user states them. */
public record PictureSize(int width, int height) {
  public static final PictureSize CIF = new PictureSize(352, 288);

  private static final int MAX_SIDE = 4096;
  private static final int MAX_AREA = 4096 * 2304;
  private static final Pattern NUMBERS = Pattern.compile("(\\d{1,5})\\s*[x×*:]\\s*(\\d{1,5})");
  private static final Map<String, PictureSize> NAMED =
      Map.of(
          "sqcif", new PictureSize(128, 96),
          "qcif", new PictureSize(176, 144),
          "cif", CIF,
          "4cif", new PictureSize(704, 576),
          "qvga", new PictureSize(320, 240),
          "vga", new PictureSize(640, 480),
          "720p", new PictureSize(1280, 720),
          "1080p", new PictureSize(1920, 1080),
          "2160p", new PictureSize(3840, 2160));

  /** Reads {@code 352x288}, or a name such as {@code cif} or {@code 720p}. */
  public static PictureSize parse(String text) {
    return tryParse(text)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + text + "' is not a picture size; write it as 352x288, cif or 720p"));
  }

  /** Finds the size in a name such as {@code foreman_qcif.yuv}. Numbers win over a size's name. */
  static Optional<PictureSize> inFileName(String name) {
    Matcher numbers = Pattern.compile("\\d{2,5}[xX]\\d{2,5}").matcher(name);
    if (numbers.find()) {
      return tryParse(numbers.group());
    }
    return Pattern.compile("[^A-Za-z0-9]+")
        .splitAsStream(name)
        .flatMap(word -> tryParse(word.replaceFirst("(?<=0p)\\d+$", "")).stream())
        .findFirst();
  }

  private static Optional<PictureSize> tryParse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    Matcher numbers = NUMBERS.matcher(word);
    if (!numbers.matches()) {
      return Optional.ofNullable(NAMED.get(word));
    }
    return Optional.of(
        new PictureSize(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2))));
  }

  public boolean isSupported() {
    return Math.min(width, height) >= 2
        && Math.max(width, height) <= MAX_SIDE
        && width * height <= MAX_AREA;
  }

  /** The format that pictures of this size become: an odd last row or column is dropped. */
  VideoFormat at(FrameRate rate) {
    if (!isSupported()) {
      throw new IllegalArgumentException("picture size " + this + " is outside 2x2 to 4096x2304");
    }
    if (!FrameRate.isSupported(rate.perSecond())) {
      throw new IllegalArgumentException(
          "frame rate " + rate + " is outside 0.01 to 1000; replace it with --fps");
    }
    return new VideoFormat(width & ~1, height & ~1, rate);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
