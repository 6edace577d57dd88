package io.mendcast.app.http;

/**
 * The answer to a request.
 *
 * @param allow the methods to use instead, in a 405; otherwise empty
 */
public record Reply(int status, String contentType, String body, String allow) {
  private static final String PLAIN_TEXT = "text/plain; charset=utf-8";

  public Reply(int status, String contentType, String body) {
    this(status, contentType, body, "");
  }

  public static Reply json(String body) {
    return new Reply(200, "application/json", body);
  }

  public static Reply text(int status, String message) {
    return new Reply(status, PLAIN_TEXT, message + "\n");
  }

  /** Refuses a method, and names those that work, such as {@code "GET, PUT"}. */
  public static Reply useInstead(String methods) {
    return new Reply(405, PLAIN_TEXT, "Use " + methods + "\n", methods);
  }
}
