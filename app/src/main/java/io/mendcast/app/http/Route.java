package io.mendcast.app.http;

import java.util.function.Supplier;

/** What is served at one path. Requests that reach it have passed the server's checks. */
public interface Route {
  String path();

  /**
   * Answers on the server's one thread, so it must not wait long. HEAD arrives as GET, and only
   * other methods may change anything.
   *
   * @param body at most {@link HttpEndpoint#MAX_BODY_BYTES} of UTF-8
   * @throws IllegalArgumentException to answer 400 with its message
   */
  Reply handle(String method, String body);

  /** Whether it may be read under any host name, as Prometheus and the page's own files need. */
  default boolean isPublic() {
    return false;
  }

  /** A public route that can only be read. */
  static Route published(String path, String contentType, Supplier<String> content) {
    return new Route() {
      @Override
      public String path() {
        return path;
      }

      @Override
      public Reply handle(String method, String body) {
        return method.equals("GET")
            ? new Reply(200, contentType, content.get())
            : Reply.useInstead("GET, HEAD");
      }

      @Override
      public boolean isPublic() {
        return true;
      }
    };
  }
}
