package io.mendcast.proto.rtsp;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;

/** A name and a password, proved by digest (RFC 7616, or RFC 2069 where no qop is offered). */
public record Credentials(String user, String password) {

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

  /** The Authorization header of the {@code count}th request under a challenge, from 1. */
  public String answer(
      Challenge challenge, String method, String uri, int count, String clientNonce) {
    if (!challenge.isDigest()) {
      return "Basic "
          + Base64.getEncoder()
              .encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }
    String counter = HexFormat.of().toHexDigits(count);
    List<String> fields =
        new ArrayList<>(
            List.of(
                quoted("username", user),
                quoted("realm", challenge.field("realm")),
                quoted("nonce", challenge.field("nonce")),
                quoted("uri", uri),
                quoted("response", response(challenge, method, uri, counter, clientNonce))));
    if (!challenge.field("algorithm").isEmpty()) {
      fields.add("algorithm=" + challenge.field("algorithm"));
    }
    if (challenge.fields().containsKey("opaque")) {
      fields.add(quoted("opaque", challenge.field("opaque")));
    }
    if (!challenge.qop().isEmpty()) {
      Collections.addAll(
          fields, "qop=" + challenge.qop(), "nc=" + counter, quoted("cnonce", clientNonce));
    }
    return "Digest " + String.join(", ", fields);
  }

  /** For a challenge that {@link #challenge} made. */
  public boolean areProvedBy(String authorization, String challenge, String method) {
    return Challenge.parse(authorization).stream()
        .limit(1)
        .anyMatch(
            proof ->
                MessageDigest.isEqual(
                    response(Challenge.parse(challenge).get(0), method, proof.field("uri"), "", "")
                        .getBytes(StandardCharsets.UTF_8),
                    proof.field("response").getBytes(StandardCharsets.UTF_8)));
  }

  private String response(
      Challenge challenge, String method, String uri, String counter, String clientNonce) {
    String nonce = challenge.field("nonce");
    String qop = challenge.qop();
    String secret = hash(challenge, user, challenge.field("realm"), password);
    if (challenge.isPerSession()) {
      secret = hash(challenge, secret, nonce, clientNonce);
    }
    // No request of ours has a body.
    String request =
        qop.equals("auth-int")
            ? hash(challenge, method, uri, hash(challenge, ""))
            : hash(challenge, method, uri);
    return qop.isEmpty()
        ? hash(challenge, secret, nonce, request)
        : hash(challenge, secret, nonce, counter, clientNonce, qop, request);
  }

  private static String quoted(String name, String value) {
    return name + "=\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
  }

  private static String hash(Challenge challenge, String... parts) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance(challenge.hashName())
                  .digest(String.join(":", parts).getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(
          "this Java has no " + challenge.hashName() + ", which RTSP passwords need", e);
    }
  }

  @Override
  public String toString() {
    return user + ":…";
  }
}
