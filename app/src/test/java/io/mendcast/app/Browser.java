package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import io.mendcast.app.http.Visitor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A page in headless Chromium, driven through the DevTools protocol. */
final class Browser implements AutoCloseable {
  private static final String FLAGS =
      " --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --disable-dev-shm-usage"
          + " --use-fake-device-for-media-stream --use-fake-ui-for-media-stream"
          + " --remote-debugging-port=0 --user-data-dir=profile";

  private final Program chromium;
  private Visitor.Watching page;
  private int calls;

  Browser(Path folder) throws IOException {
    String sandbox = System.getProperty("user.name").equals("root") ? " --no-sandbox" : "";
    chromium = Program.start(folder, "chromium" + FLAGS + sandbox + " about:blank");
  }

  void open(String url) throws IOException {
    Visitor tools = new Visitor("http://" + chromium.awaitLog("listening on ws://([^/]+)/"));
    String tab = tools.ask("PUT", "/json/new", "").body();
    page =
        tools.watch(
            Pattern.compile("/devtools/page/\\w+")
                .matcher(tab)
                .results()
                .findFirst()
                .orElseThrow()
                .group());
    call("Page.navigate", Map.of("url", url));
  }

  /** Returns the protocol's reply, which holds the script's value. */
  String run(String script) {
    return call("Runtime.evaluate", Map.of("expression", script));
  }

  void awaitTrue(String script) {
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(() -> assertThat(run(script)).as(script).contains("\"value\":true"));
  }

  void press(String key) {
    call("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key));
  }

  private String call(String method, Map<String, String> parameters) {
    String start = "{\"id\":" + ++calls + ",";
    page.say(
        start + new Gson().toJson(Map.of("method", method, "params", parameters)).substring(1));
    return await()
        .atMost(Program.PATIENCE)
        .until(
            () -> page.texts.stream().filter(text -> text.startsWith(start)).findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  @Override
  public void close() {
    try (chromium) {
      chromium.stop();
    }
  }
}
