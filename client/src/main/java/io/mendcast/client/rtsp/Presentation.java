package io.mendcast.client.rtsp;

import io.mendcast.client.source.PayloadFormats;
import io.mendcast.proto.sdp.SessionDescription;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an RTSP server's description offers: the first video that can be played, and the URLs that
 * control it (RFC 2326, C.1.1).
 *
 * @param trackUrls servers differ on a relative control, so these are tried in turn
 */
record Presentation(SessionDescription video, String sessionUrl, List<String> trackUrls) {
  private static final Pattern MEDIA = Pattern.compile("(?m)^(?=m=)");
  private static final Pattern CONTROL = Pattern.compile("(?im)^a=control:[ \\t]*(\\S+)");

  static Presentation parse(RtspUrl url, RtspConnection.Reply reply) throws IOException {
    List<String> sections = List.of(MEDIA.split("\n" + reply.body(), -1));
    String head = sections.get(0);
    List<String> videos =
        sections.stream()
            .skip(1)
            .filter(section -> SessionDescription.parse(head + section).isPresent())
            .toList();
    if (videos.isEmpty()) {
      throw new IOException(
          url + (reply.body().contains("m=audio") ? " has audio, but no video" : " has no video"));
    }
    String chosen =
        videos.stream()
            .filter(
                section ->
                    SessionDescription.parse(head + section)
                        .flatMap(PayloadFormats::find)
                        .isPresent())
            .findFirst()
            .orElse(videos.get(0));
    SessionDescription video = SessionDescription.parse(head + chosen).orElseThrow();
    PayloadFormats.of(video);
    String stated =
        reply
            .headers()
            .get("Content-Base", reply.headers().get("Content-Location", url.request()))
            .strip();
    String base =
        stated.contains("://")
            ? stated
            : stated.startsWith("/") ? url.root() + stated : url.request();
    String sessionUrl = control(head).filter(control -> control.contains("://")).orElse(base);
    List<String> tracks =
        control(chosen)
            .map(
                control ->
                    control.contains("://")
                        ? List.of(control)
                        : Stream.of(
                                appended(sessionUrl, control),
                                appended(base, control),
                                control.startsWith("/")
                                    ? url.root() + control
                                    : base.replaceFirst("(?<!/)/[^/]*$", "/") + control)
                            .distinct()
                            .toList())
            .orElse(List.of(sessionUrl));
    return new Presentation(video, sessionUrl, tracks);
  }

  private static Optional<String> control(String section) {
    return CONTROL
        .matcher(section)
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .filter(control -> !control.equals("*"));
  }

  private static String appended(String base, String control) {
    return base.replaceFirst("/$", "") + (control.matches("[/?].*") ? "" : "/") + control;
  }
}
