package io.mendcast.app.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.util.NetUtil;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides who may read, watch and change. */
final class AccessControl {
  /** What a request asks for. */
  enum Access {
    PUBLIC,
    READ,
    WATCH,
    CHANGE
  }

  private static final String BEARER = "Bearer ";

  private final @Nullable String token;

  AccessControl(@Nullable String token) {
    this.token = token;
  }

  Optional<Reply> refusal(HttpRequest request, Access access) {
    String host = request.headers().get(HttpHeaderNames.HOST, "");
    if (!request.headers().getAll(HttpHeaderNames.ORIGIN).stream()
        .allMatch(origin -> isOwn(origin, host))) {
      return Optional.of(Reply.text(403, "Pages of other sites may not use this server"));
    }
    if (access == Access.PUBLIC || hasToken(request, access)) {
      return Optional.empty();
    }
    if (token != null && access != Access.READ) {
      return Optional.of(
          Reply.text(401, "The token is missing or wrong; send Authorization: Bearer TOKEN"));
    }
    return cannotBeRebound(host)
        ? Optional.empty()
        : Optional.of(
            Reply.text(403, "Address this server as localhost or by IP address, or send a token"));
  }

  private static boolean isOwn(String origin, String host) {
    return origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host);
  }

  /** Whoever owns any other name can point it at this machine, and so share the page's origin. */
  private static boolean cannotBeRebound(String host) {
    String name = host.replaceFirst(":\\d*$", "");
    return name.equalsIgnoreCase("localhost")
        || NetUtil.isValidIpV4Address(name)
        || NetUtil.isValidIpV6Address(name);
  }

  private boolean hasToken(HttpRequest request, Access access) {
    if (token == null) {
      return false;
    }
    byte[] expected = token.getBytes(StandardCharsets.UTF_8);
    return offered(request, access)
        .anyMatch(each -> MessageDigest.isEqual(each.getBytes(StandardCharsets.UTF_8), expected));
  }

  /** A browser cannot add a header to a WebSocket's request, so there the query serves too. */
  private static Stream<String> offered(HttpRequest request, Access access) {
    Stream<String> inHeader =
        request.headers().getAll(HttpHeaderNames.AUTHORIZATION).stream()
            .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
            .map(value -> value.substring(BEARER.length()).strip());
    List<String> inQuery =
        access == Access.WATCH
            ? new QueryStringDecoder(request.uri()).parameters().getOrDefault("token", List.of())
            : List.of();
    return Stream.concat(inHeader, inQuery.stream());
  }
}
