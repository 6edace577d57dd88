package io.mendcast.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in deploy/, against a real Prometheus and the Compose file's three commands. */
class DeployTest {
  private static final Path DEPLOY = Prerequisites.root().resolve("deploy");
  private static final String PROMETHEUS =
      "prometheus --config.file=prometheus.yml --storage.tsdb.path=samples --web.listen-address=127.0.0.1:0";

  @TempDir Path folder;

  @BeforeEach
  void requirePromtool() {
    Prerequisites.requireTool("promtool");
  }

  @Test
  void theConfigurationIsValid() throws IOException {
    assertThat(promtool("", "check", "config", "prometheus.yml")).contains("rules found");
  }

  @Test
  void everyAlertIsTestedAndPasses() throws IOException {
    assertThat(groups("alertname: (\\w+)", shipped("prometheus/alerts.test.yml")))
        .hasSameElementsAs(groups("alert: (\\w+)", shipped("prometheus/alerts.yml")));
    assertThat(promtool("", "test", "rules", "alerts.test.yml")).contains("SUCCESS");
  }

  @Test
  void portsArePublishedOnLoopbackOnly() throws IOException {
    assertThat(groups("ports:(.*)", shipped("compose.yaml")))
        .isNotEmpty()
        .allMatch(ports -> ports.matches(" \\[(\"127\\.0\\.0\\.1:\\d+:\\d+\"(, )?)+]"));
  }

  @Test
  void aRunningPipelineFeedsEveryPanelAndAlert() throws IOException {
    Prerequisites.requireTool("prometheus");
    try (Program receiver = service("receive", "");
        Program proxy = service("proxy", receiver.awaitLog("listening on (\\S+)\\s"));
        Program sender = service("send", proxy.awaitLog("relaying (\\S+) "));
        Program prometheus =
            prometheus(Map.of("sender", sender, "proxy", proxy, "receiver", receiver))) {
      String server = prometheus.awaitLog("Listening on\" .*address=(127\\S+)\\s");
      prometheus.awaitLog("(Server is ready)");
      List<String> queries = Stream.concat(panelQueries(), alertMetrics()).toList();
      await()
          .atMost(Program.PATIENCE)
          .pollInterval(Duration.ofMillis(500))
          .untilAsserted(() -> assertAllHaveNumbers(server, queries));
      for (Program program : List.of(sender, proxy, receiver)) {
        assertThat(promtool(program.metrics(), "check", "metrics")).isEmpty();
      }
    }
  }

  /** Runs a command of the Compose file, on free loopback ports and with a smaller picture. */
  private Program service(String command, String target) throws IOException {
    String line = groups("command: (" + command + " .*)", shipped("compose.yaml")).get(0);
    return Program.mendcast(
        folder,
        line.replaceAll("0\\.0\\.0\\.0:\\d+", "0")
            .replaceAll("--to \\S+", "--to " + target)
            .replace("test-scene", "test-scene:176x144"));
  }

  private Program prometheus(Map<String, Program> services) throws IOException {
    String config =
        shipped("prometheus/prometheus.yml").replaceAll("_interval: \\w+", "_interval: 1s");
    for (Map.Entry<String, Program> service : services.entrySet()) {
      String address = service.getValue().awaitLog("metrics at http://([^/]+)/");
      config = config.replace(service.getKey() + ":9400", address);
    }
    Files.writeString(folder.resolve("prometheus.yml"), config);
    Files.copy(DEPLOY.resolve("prometheus/alerts.yml"), folder.resolve("alerts.yml"));
    return Program.start(folder, PROMETHEUS);
  }

  /** With the variables filled in, as Grafana would. */
  private static Stream<String> panelQueries() throws IOException {
    String dashboard = shipped("grafana/dashboards/mendcast.json");
    List<String> queries = groups("\"expr\": \"(.*?[^\\\\])\"", dashboard);
    assertThat(queries).isNotEmpty().hasSameSizeAs(groups("(\"refId\")", dashboard));
    return queries.stream()
        .map(query -> query.replace("\\\"", "\"").replace("$stream", "main"))
        .map(query -> query.replace("$__rate_interval", "4s"));
  }

  /** The rules' own tests make up their series, so they would not notice a renamed metric. */
  private static Stream<String> alertMetrics() throws IOException {
    return groups("(mendcast_\\w+(\\{.*?})?)", shipped("prometheus/alerts.yml")).stream();
  }

  private static void assertAllHaveNumbers(String server, List<String> queries) throws IOException {
    for (String query : queries) {
      URI uri =
          URI.create("http://" + server + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
      try (InputStream in = uri.toURL().openStream()) {
        assertThat(groups("\"value\":\\[[^,]+,\"([^\"]+)\"", new String(in.readAllBytes(), UTF_8)))
            .as(query)
            .isNotEmpty()
            .doesNotContain("NaN", "+Inf", "-Inf");
      }
    }
  }

  /** Requires success, and returns all that was said. */
  private static String promtool(String input, String... arguments) throws IOException {
    Process process =
        new ProcessBuilder(Stream.concat(Stream.of("promtool"), Stream.of(arguments)).toList())
            .directory(DEPLOY.resolve("prometheus").toFile())
            .redirectErrorStream(true)
            .start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(said).isZero();
    return said;
  }

  private static String shipped(String name) throws IOException {
    return Files.readString(DEPLOY.resolve(name));
  }

  private static List<String> groups(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
