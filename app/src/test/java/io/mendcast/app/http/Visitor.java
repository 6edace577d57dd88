package io.mendcast.app.http;

import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;

/** A client of one server, which sends the same headers with each request. */
public final class Visitor {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI server;
  private final String[] headers;

  /** The headers are names and values in turn. */
  public Visitor(String url, String... headers) {
    server = URI.create(url);
    this.headers = headers;
  }

  public HttpResponse<String> ask(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(server.resolve(path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  public Watching watch(String path) {
    WebSocket.Builder builder = client.newWebSocketBuilder().connectTimeout(PATIENCE);
    for (int i = 0; i < headers.length; i += 2) {
      builder.header(headers[i], headers[i + 1]);
    }
    Watching watching = new Watching();
    URI address = URI.create("ws://" + server.getAuthority() + path);
    watching.socket = builder.buildAsync(address, watching).join();
    return watching;
  }

  int refusalToWatch(String path) {
    Throwable refusal = catchThrowable(() -> watch(path)).getCause();
    return ((WebSocketHandshakeException) refusal).getResponse().statusCode();
  }

  /** An open WebSocket, and the whole messages that it has brought. */
  public static final class Watching implements WebSocket.Listener {
    public final List<String> texts = new CopyOnWriteArrayList<>();
    public final List<byte[]> pictures = new CopyOnWriteArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream picture = new ByteArrayOutputStream();
    private WebSocket socket;

    public void say(String message) {
      socket.sendText(message, true).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        texts.add(text.toString());
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
      while (part.hasRemaining()) {
        picture.write(part.get());
      }
      if (last) {
        pictures.add(picture.toByteArray());
        picture.reset();
      }
      from.request(1);
      return null;
    }
  }
}
