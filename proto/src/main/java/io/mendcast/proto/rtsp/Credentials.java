package io.mendcast.proto.rtsp;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A name and a password, proved by digest (RFC 2617 without qop, as RTSP players have it). */
public record Credentials(String user, String password) {
  private static final Pattern FIELD = Pattern.compile("(\\w+)=\"([^\"]*)\"");

  /** Reads {@code USER:PASSWORD}. */
  public static Credentials parse(String text) {
    String[] parts = text.split(":", 2);
    if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
      throw new IllegalArgumentException("give a name and a password as USER:PASSWORD");
    }
    return new Credentials(parts[0], parts[1]);
  }

  public static String challenge(String nonce) {
    return "Digest realm=\"Mendcast\", nonce=\"" + nonce + "\"";
  }

  /** The Authorization header for a WWW-Authenticate header. */
  public String answer(String challenge, String method, String uri) {
    if (!challenge.regionMatches(true, 0, "digest", 0, 6)) {
      return "Basic "
          + Base64.getEncoder()
              .encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }
    return "Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", response=\"%s\""
        .formatted(
            user,
            field(challenge, "realm"),
            field(challenge, "nonce"),
            uri,
            response(challenge, method, uri));
  }

  public boolean areProvedBy(String authorization, String challenge, String method) {
    byte[] expected =
        response(challenge, method, field(authorization, "uri")).getBytes(StandardCharsets.UTF_8);
    return MessageDigest.isEqual(
        expected, field(authorization, "response").getBytes(StandardCharsets.UTF_8));
  }

  private String response(String challenge, String method, String uri) {
    return md5(
        md5(user + ":" + field(challenge, "realm") + ":" + password)
            + ":"
            + field(challenge, "nonce")
            + ":"
            + md5(method + ":" + uri));
  }

  private static String field(String header, String name) {
    return FIELD
        .matcher(header)
        .results()
        .filter(found -> found.group(1).equalsIgnoreCase(name))
        .map(found -> found.group(2))
        .findFirst()
        .orElse("");
  }

  private static String md5(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("MD5").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no MD5, which RTSP passwords need", e);
    }
  }

  @Override
  public String toString() {
    return user + ":…";
  }
}
