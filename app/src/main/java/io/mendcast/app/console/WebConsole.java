package io.mendcast.app.console;

import com.google.gson.JsonObject;
import io.mendcast.app.http.Reply;
import io.mendcast.app.http.Route;
import io.mendcast.app.http.WebSocketFeed;
import io.mendcast.client.ShownFrame;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The page, and the WebSocket that brings it pictures and figures. */
public final class WebConsole {
  private static final List<String> SCRIPTS =
      List.of(
          "main", "server", "screens", "tiles", "chart", "figures", "channel", "coding", "papers",
          "camera", "actions");

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private final WebSocketFeed feed = new WebSocketFeed("/api/live");
  private volatile Supplier<JsonObject> status = () -> Status.of("starting", "Starting", List.of());

  public void acceptPictures(WebSocketFeed.Uploads taker) {
    feed.acceptUploads(taker);
  }

  /** Sets where the figures come from. It is asked from several threads. */
  public void watch(Supplier<JsonObject> source) {
    status = source;
  }

  /** All that the page needs, with the routes of its controls. */
  public List<Route> routes(Route... controls) {
    List<Route> routes = new ArrayList<>(List.of(controls));
    routes.add(feed);
    routes.add(new StatusRoute());
    routes.add(file("/", "index.html", "text/html"));
    routes.add(file("/console.css", "console.css", "text/css"));
    routes.add(file("/uplot.js", UPLOT + "uPlot.esm.js", "text/javascript"));
    routes.add(file("/uplot.css", UPLOT + "uPlot.min.css", "text/css"));
    routes.add(file("/icon.svg", "icon.svg", "image/svg+xml"));
    SCRIPTS.forEach(name -> routes.add(file("/" + name + ".js", name + ".js", "text/javascript")));
    return routes;
  }

  /** Sends the figures to the open pages; call it each second. */
  public void tick() {
    if (feed.hasViewers()) {
      feed.tell(status.get().toString());
    }
  }

  /** Shows the picture of a lone receiver. */
  public void show(ShownFrame frame) {
    if (feed.hasViewers()) {
      show(frame.sourceIndex(), List.of(Tile.of(frame)));
    }
  }

  private void show(long sourceIndex, List<byte[]> tiles) {
    byte[] header = ByteBuffer.allocate(Long.BYTES).putLong(sourceIndex).array();
    feed.offer(Stream.concat(Stream.of(header), tiles.stream()).toArray(byte[][]::new));
  }

  /** Shows {@code source} beside the receivers that are added to the result. */
  public Lockstep compareWith(VideoSource source) {
    return new Lockstep(source, feed::hasViewers, this::show);
  }

  private static Route file(String path, String name, String type) {
    return Route.published(path, type + "; charset=utf-8", () -> read(name));
  }

  private static String read(String name) {
    try (InputStream in = Objects.requireNonNull(WebConsole.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class StatusRoute implements Route {
    @Override
    public String path() {
      return "/api/status";
    }

    @Override
    public Reply handle(String method, String body) {
      return method.equals("GET") ? Reply.json(status.get().toString()) : Reply.useInstead("GET");
    }
  }
}
