package io.mendcast.client.rtsp;

import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.video.io.Secrets;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An RTSP URL as people paste it, with any character in the password.
 *
 * @param request the URL without its name and password
 * @param logins the name and password with percent escapes decoded, and then as typed if that
 *     differs
 */
record RtspUrl(String host, int port, String request, List<Credentials> logins) {
  private static final int USUAL_PORT = 554;
  private static final String SCHEME = "rtsp://";
  private static final Pattern PLACE =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+))(?::(\\d{0,5}))?([/?].*)?");

  /** A host that no user's name or part of a password looks like. */
  private static final Pattern CLEAR_PLACE =
      Pattern.compile("(?:\\[[\\p{XDigit}:.]+]|localhost|[\\w-]+(?:\\.[\\w-]+)+)(?::\\d{1,5})?/.*");

  static RtspUrl parse(String typed) {
    String text = typed.strip();
    if (!text.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw refusal(
          text.regionMatches(true, 0, "rtsps:", 0, 6)
              ? "RTSP over TLS is not supported"
              : "it is no RTSP URL");
    }
    String rest = text.substring(SCHEME.length());
    int hostAt = hostAt(rest);
    Matcher place = PLACE.matcher(rest.substring(hostAt));
    if (!place.matches()) {
      throw refusal("it names no host and port");
    }
    String digits = Objects.requireNonNullElse(place.group(3), "");
    int port = digits.isEmpty() ? USUAL_PORT : Integer.parseInt(digits);
    if (port < 1 || port > 0xFFFF) {
      throw refusal("the port must be 1 to 65535");
    }
    return new RtspUrl(
        Objects.requireNonNullElse(place.group(1), place.group(2)),
        port,
        SCHEME + place.group().replace(" ", "%20"),
        hostAt == 0 ? List.of() : logins(rest.substring(0, hostAt - 1)));
  }

  /** After the last {@code @}, unless that is plainly in the path. */
  private static int hostAt(String rest) {
    for (int at = 0; ; at = rest.indexOf('@', at) + 1) {
      if (rest.indexOf('@', at) < 0 || CLEAR_PLACE.matcher(rest.substring(at)).matches()) {
        return at;
      }
    }
  }

  private static List<Credentials> logins(String userInfo) {
    String[] parts = userInfo.split(":", 2);
    String password = parts.length < 2 ? "" : parts[1];
    return Stream.of(
            new Credentials(unescaped(parts[0]), unescaped(password)),
            new Credentials(parts[0], password))
        .distinct()
        .toList();
  }

  private static String unescaped(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  private static IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException(
        "give the stream as rtsp://[USER:PASSWORD@]HOST[:PORT]/PATH: " + cause);
  }

  /** The password goes along only to the same host. */
  RtspUrl redirectedTo(String location) {
    RtspUrl next = parse(location.startsWith("/") ? root() + location : location);
    return next.logins.isEmpty() && next.host.equalsIgnoreCase(host)
        ? new RtspUrl(next.host, next.port, next.request, logins)
        : next;
  }

  String root() {
    return request.replaceFirst("^(rtsp://[^/?]*).*", "$1");
  }

  /** Fit for messages: some cameras take the password in the path. */
  @Override
  public String toString() {
    return Secrets.hide(request);
  }
}
