package io.mendcast.proto.sdp;

import io.mendcast.proto.rtp.PayloadFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks the lines that matter out of an SDP text, and passes over all else. */
final class SdpParser {
  private static final Pattern VIDEO =
      line("m=video +(\\d{1,5})(?:/\\d+)? +RTP/AVPF? +(\\d[\\d ]*)");
  private static final Pattern MEDIA = line("m=");
  private static final Pattern CONNECTION = line("c=IN +IP[46] +([^\\s/]+)");
  private static final Pattern FRAME_RATE = line("a=framerate: *(\\d{1,4}(?:\\.\\d+)?)");

  private SdpParser() {}

  /** Of the first video's formats, takes the first that can be played, or else the first. */
  static Optional<SessionDescription> parse(String typed) {
    String text = typed.replace('\t', ' ');
    Matcher video = VIDEO.matcher(text);
    if (!video.find()) {
      return Optional.empty();
    }
    int port = Integer.parseInt(video.group(1));
    if (port > 0xFFFF) {
      return Optional.empty();
    }
    // A medium's own lines come first, as they override the session's (RFC 8866, 5).
    String scope = untilMedia(text.substring(video.end())) + "\n" + untilMedia(text);
    List<Integer> types =
        Stream.of(video.group(2).split(" +"))
            .filter(type -> type.length() <= 3)
            .map(Integer::valueOf)
            .filter(type -> type <= 127)
            .distinct()
            .toList();
    return types.stream()
        .filter(type -> PayloadFormat.named(encoding(type, scope)).isPresent())
        .findFirst()
        .or(() -> types.stream().findFirst())
        .map(type -> format(port, type, scope));
  }

  private static SessionDescription format(int port, int type, String scope) {
    return new SessionDescription(
        first(CONNECTION, scope).orElse(""),
        port,
        type,
        encoding(type, scope),
        parameters(first(line("a=fmtp: *" + type + " +(.*)"), scope).orElse("")),
        first(FRAME_RATE, scope).map(Double::parseDouble).orElse(0.0));
  }

  private static String encoding(int type, String scope) {
    return first(line("a=rtpmap: *" + type + " +([\\w.-]+)"), scope).orElse("");
  }

  private static Map<String, String> parameters(String text) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : text.split(";", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        parameters.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
      }
    }
    return parameters;
  }

  private static String untilMedia(String text) {
    return MEDIA.split(text, 2)[0];
  }

  private static Optional<String> first(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().map(match -> match.group(1));
  }

  private static Pattern line(String start) {
    return Pattern.compile("^[ \\t]*" + start, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
  }
}
