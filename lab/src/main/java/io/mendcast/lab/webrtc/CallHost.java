package io.mendcast.lab.webrtc;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.mendcast.lab.report.Clip;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.proxy.RateTrace;
import io.mendcast.proxy.Script;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.VideoFormat;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The process of a {@link WebRtcCall}: serves its page, relays its packets, and scores its
 * pictures.
 */
public final class CallHost {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final ChannelSettings DELAY_ONLY =
      ChannelSettings.CLEAN
          .withDelay(Duration.ofMillis(20), Duration.ZERO)
          .withRate(0, Duration.ofSeconds(1));
  private static final String FLAGS =
      "chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run --remote-debugging-port=0"
          + " --allow-loopback-in-peer-connection --disable-features=WebRtcHideLocalIpsWithMdns --use-fake-ui-for-media-stream --use-fake-device-for-media-stream"
          + " --disable-background-timer-throttling --force-fieldtrials=WebRTC-ForcePlayoutDelay/min_ms:0,max_ms:0/";
  private static final int PATIENCE_SECONDS = 60;

  private final WebRtcCall call;
  private final Clip clip;
  private final CompletableFuture<WebRtcCall.Result> result = new CompletableFuture<>();
  private final List<ChannelStats> eachSecond = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private @Nullable LossyProxy proxy;

  private CallHost(WebRtcCall call) throws IOException {
    this.call = call;
    clip = Clip.load("clip", SourceSpec.of(call.y4m()));
  }

  /** Takes the call as JSON, and the file for its result. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    try {
      Files.writeString(
          Path.of(arguments[1]),
          WebRtcCall.GSON.toJson(
              new CallHost(WebRtcCall.GSON.fromJson(arguments[0], WebRtcCall.class)).run()));
      System.exit(0);
    } catch (ExecutionException | TimeoutException e) {
      System.err.println(
          "Chromium's call failed: "
              + (e.getCause() == null ? "it did not end in time" : e.getCause().getMessage()));
      System.exit(1);
    }
  }

  private WebRtcCall.Result run()
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    HttpServer server = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    server.createContext("/", this::answer);
    server.start();
    Path profile = Files.createTempDirectory("mendcast-");
    List<String> command = new ArrayList<>(List.of(FLAGS.split(" ", -1)));
    command.add("--user-data-dir=" + profile);
    command.add("http://127.0.0.1:" + server.getAddress().getPort() + "/call.html");
    Process chromium =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      return result.get(
          Math.round(call.frames() / clip.format().frameRate().perSecond()) + PATIENCE_SECONDS,
          TimeUnit.SECONDS);
    } finally {
      chromium.descendants().forEach(ProcessHandle::destroyForcibly);
      chromium.destroyForcibly().waitFor();
      try (Stream<Path> files = Files.walk(profile)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void answer(HttpExchange exchange) {
    try (exchange) {
      exchange.getResponseHeaders().add("Content-Type", "text/html; charset=utf-8");
      byte[] reply = reply(exchange.getRequestURI().getPath(), exchange.getRequestBody());
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(reply);
    } catch (IOException | RuntimeException e) {
      result.completeExceptionally(e);
    }
  }

  private byte[] reply(String path, InputStream body) throws IOException {
    switch (path) {
      case "/call.html" -> {
        try (InputStream page =
            Objects.requireNonNull(CallHost.class.getResourceAsStream("call.html"))) {
          return page.readAllBytes();
        }
      }
      case "/plan" -> {
        VideoFormat format = clip.format();
        return json(
            Map.of(
                "call",
                call,
                "width",
                format.width(),
                "height",
                format.height(),
                "rate",
                format.frameRate().perSecond()));
      }
      case "/clip" -> {
        ByteArrayOutputStream planes = new ByteArrayOutputStream();
        clip.pictures()
            .forEach(
                picture ->
                    Stream.of(picture.luma(), picture.cb(), picture.cr())
                        .forEach(planes::writeBytes));
        return planes.toByteArray();
      }
      case "/relay" -> {
        proxy =
            LossyProxy.start(
                new InetSocketAddress(LOOPBACK, 0),
                new InetSocketAddress(LOOPBACK, Integer.parseInt(text(body))),
                DELAY_ONLY,
                1);
        return json(proxy.localAddress().getPort());
      }
      case "/impair" -> impair(Objects.requireNonNull(proxy));
      case "/shown" ->
          result.complete(
              new CallScorer(clip, call.frames())
                  .score(new DataInputStream(new BufferedInputStream(body)), eachSecond));
      case "/failed" -> throw new IOException(text(body));
      default -> {}
    }
    return new byte[0];
  }

  /** The handshake has had a clean link. */
  private void impair(LossyProxy relay) throws IOException {
    for (Direction way : Direction.values()) {
      relay.configure(way, DELAY_ONLY.withLoss(call.loss(), call.burst()));
    }
    if (!call.trace().isEmpty()) {
      relay.play(
          new Script(
              Map.of(),
              Map.of(Direction.FORWARD, RateTrace.parse(Files.readString(Path.of(call.trace())))),
              Map.of()));
    }
    var unused =
        timer.scheduleAtFixedRate(
            () -> eachSecond.add(relay.stats().forward()), 0, 1, TimeUnit.SECONDS);
  }

  private static String text(InputStream body) throws IOException {
    return new String(body.readAllBytes(), StandardCharsets.UTF_8);
  }

  private static byte[] json(Object value) {
    return WebRtcCall.GSON.toJson(value).getBytes(StandardCharsets.UTF_8);
  }
}
