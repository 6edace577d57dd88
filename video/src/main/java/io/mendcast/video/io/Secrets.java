package io.mendcast.video.io;

import java.util.regex.Pattern;

/** Keeps passwords out of messages. */
public final class Secrets {
  private static final String PLAIN_HOST =
      "(?:localhost|[\\w-]+(?:\\.[\\w-]+)+|\\[[^]]*])(?::\\d+)?/";
  private static final Pattern USER_INFO =
      Pattern.compile("(?<=://)(?!\\[?USER:PASSWORD@|" + PLAIN_HOST + ")[^\\s/]*:\\S*@");
  private static final Pattern IN_PATH =
      Pattern.compile("(?i)(://\\S*?(?:password|passwd|pwd|pass|passphrase)=)[^\\s&_/;']+");

  private Secrets() {}

  /** Takes the names and passwords out of the URLs in a text. */
  public static String hide(String text) {
    return IN_PATH.matcher(USER_INFO.matcher(text).replaceAll("")).replaceAll("$1***");
  }
}
