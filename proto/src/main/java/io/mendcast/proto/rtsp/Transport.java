package io.mendcast.proto.rtsp;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A unicast Transport header (12.39).
 *
 * @param rtp the viewer's port, or the channel if {@code interleaved}
 */
public record Transport(boolean interleaved, int rtp, int rtcp) {
  private static final Pattern PAIR =
      Pattern.compile(";\\s*(client_port|interleaved)=(\\d{1,5})(?:-(\\d{1,5}))?");

  /** The first of a header's choices that is plain RTP to one viewer. */
  public static Optional<Transport> parse(String header) {
    return Stream.of(header.toLowerCase(Locale.ROOT).split(",", -1))
        .map(String::strip)
        .filter(
            choice ->
                choice.matches("rtp/avpf?(/udp|/tcp)?(;.*)?") && !choice.contains("multicast"))
        .flatMap(choice -> parseChoice(choice).stream())
        .findFirst();
  }

  private static Optional<Transport> parseChoice(String choice) {
    boolean tcp = choice.matches("rtp/avpf?/tcp.*");
    return PAIR.matcher(choice)
        .results()
        .filter(pair -> pair.group(1).equals("interleaved") == tcp)
        .findFirst()
        .map(
            pair -> {
              int rtp = Integer.parseInt(pair.group(2));
              return new Transport(
                  tcp, rtp, pair.group(3) == null ? rtp + 1 : Integer.parseInt(pair.group(3)));
            })
        .or(() -> tcp ? Optional.of(new Transport(true, 0, 1)) : Optional.empty())
        .filter(
            each ->
                Math.max(each.rtp, each.rtcp) <= (tcp ? 255 : 65_535)
                    && (tcp || Math.min(each.rtp, each.rtcp) > 0));
  }

  @Override
  public String toString() {
    return (interleaved ? "RTP/AVP/TCP;unicast;interleaved=" : "RTP/AVP;unicast;client_port=")
        + rtp
        + "-"
        + rtcp;
  }
}
