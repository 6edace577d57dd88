package io.mendcast.app.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class HttpEndpointTest {
  private final List<String> changes = new CopyOnWriteArrayList<>();
  private final WebSocketFeed feed = new WebSocketFeed("/live");
  private final Route setting =
      new Route() {
        @Override
        public String path() {
          return "/setting";
        }

        @Override
        public Reply handle(String method, String body) {
          if (body.startsWith("<")) {
            throw new IllegalArgumentException("no such setting: " + body);
          }
          if (!method.equals("GET")) {
            changes.add(body);
          }
          return Reply.json("{}");
        }
      };

  @Test
  void servesItsRoutesAndNothingElse() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      Visitor visitor = new Visitor(endpoint.url());
      assertThat(visitor.ask("GET", "/metrics?x=1", "").body()).isEqualTo("packets 3");
      assertThat(visitor.ask("HEAD", "/metrics", "").headers().map())
          .containsEntry("content-type", List.of("text/plain"))
          .hasEntrySatisfying(
              "content-security-policy",
              policy -> assertThat(policy.get(0)).contains("default-src 'none'"));
      assertThat(visitor.ask("GET", "/metrics/more", "").statusCode()).isEqualTo(404);
      assertThat(visitor.ask("POST", "/metrics", "").statusCode()).isEqualTo(405);
      var refusal = visitor.ask("PUT", "/setting", "<b>");
      assertThat(refusal.statusCode()).isEqualTo(400);
      assertThat(refusal.body()).contains("no such setting: <b>");
      assertThat(refusal.headers().firstValue("content-type").orElseThrow()).contains("text/plain");
    }
  }

  @Test
  void namesABusyPort() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      int port = URI.create(endpoint.url()).getPort();
      assertThatThrownBy(() -> open(port, null))
          .hasMessageContainingAll("HTTP", ":" + port, "choose another");
    }
  }

  @Test
  void refusesPagesOfOtherSites() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      for (String origin : List.of("http://other.test", "null", endpoint.url() + "0")) {
        Visitor stranger = new Visitor(endpoint.url(), "Origin", origin);
        assertThat(stranger.ask("PUT", "/setting", origin).statusCode()).isEqualTo(403);
        assertThat(stranger.refusalToWatch("/live")).isEqualTo(403);
      }
      new Visitor(endpoint.url(), "Origin", endpoint.url()).ask("PUT", "/setting", "own");
      assertThat(changes).containsExactly("own");
    }
  }

  @Test
  void servesOnlyPublicRoutesUnderANameThatOthersCouldOwn() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      for (String host : List.of("other.test", "127.0.0.1.other.test:80", "localhost.other.test")) {
        String headers = "Host: " + host + "\r\nOrigin: http://" + host;
        assertThat(status(endpoint, "GET /metrics", headers)).isEqualTo(200);
        for (String request : List.of("GET /setting", "PUT /setting", "GET /live")) {
          assertThat(status(endpoint, request, headers)).as(request).isEqualTo(403);
        }
      }
      assertThat(status(endpoint, "GET /setting", "Host: localhost:1")).isEqualTo(200);
      assertThat(status(endpoint, "GET /setting", "Host: [::1]:1")).isEqualTo(200);
    }
  }

  @Test
  void wantsItsTokenForChangesAndPictures() throws IOException {
    try (HttpEndpoint endpoint = open(0, "sesame")) {
      Visitor plain = new Visitor(endpoint.url());
      Visitor wrong = new Visitor(endpoint.url(), "Authorization", "Bearer sesam");
      assertThat(plain.ask("GET", "/setting", "").statusCode()).isEqualTo(200);
      assertThat(plain.ask("PUT", "/setting?token=sesame", "a").statusCode()).isEqualTo(401);
      assertThat(wrong.ask("PUT", "/setting", "b").statusCode()).isEqualTo(401);
      assertThat(plain.refusalToWatch("/live?token=")).isEqualTo(401);
      assertThat(changes).isEmpty();
      String named = "Host: camera.test\r\nAuthorization: Bearer sesame";
      assertThat(status(endpoint, "PUT /setting", named)).isEqualTo(200);
      plain.watch("/live?token=sesame");
      await().until(feed::hasViewers);
    }
  }

  @Test
  void boundsRequests() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      String tooLong = "Content-Length: " + (HttpEndpoint.MAX_BODY_BYTES + 1);
      assertThat(status(endpoint, "PUT /setting", tooLong)).isEqualTo(413);
      assertThat(status(endpoint, "PUT /setting", "Note: " + "x".repeat(9000))).isEqualTo(400);
      assertThat(changes).isEmpty();
      Visitor.Watching watching = new Visitor(endpoint.url()).watch("/live");
      await().until(feed::hasViewers);
      watching.say("x".repeat(1000));
      await().until(() -> !feed.hasViewers());
    }
  }

  @Test
  void aViewerMissesThePicturesThatItHasNotAskedFor() throws IOException {
    try (HttpEndpoint endpoint = open(0, null)) {
      Visitor.Watching slow = new Visitor(endpoint.url()).watch("/live");
      await().until(feed::hasViewers);
      slow.say("next");
      await()
          .until(
              () -> {
                feed.offer(new byte[] {1}, new byte[] {2});
                return !slow.pictures.isEmpty();
              });
      for (int picture = 0; picture < 1000; picture++) {
        feed.offer(new byte[] {3});
      }
      feed.tell("figures");
      await().until(() -> slow.texts.contains("figures"));
      assertThat(slow.pictures).containsExactly(new byte[] {1, 2});
    }
  }

  private HttpEndpoint open(int port, String token) throws IOException {
    return new HttpEndpoint(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
        token,
        List.of(Route.published("/metrics", "text/plain", () -> "packets 3"), setting, feed));
  }

  /** For headers that HttpClient will not set. */
  private static int status(HttpEndpoint endpoint, String request, String headers)
      throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(endpoint.url()).getPort())) {
      socket.setSoTimeout(30_000);
      String head = request + " HTTP/1.1\r\n" + headers + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
      String start = new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
      return Integer.parseInt(start.substring("HTTP/1.1 ".length()));
    }
  }
}
