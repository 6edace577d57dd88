package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.app.http.HttpEndpoint;
import io.mendcast.app.http.Route;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HttpEndpointTest {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final List<Route> routes =
      List.of(Route.published("/metrics", "text/plain; version=0.0.4", registry::scrape));
  private final HttpClient client = HttpClient.newHttpClient();

  @Test
  void servesCurrentMetricsAndNothingElse() throws Exception {
    try (HttpEndpoint endpoint = new HttpEndpoint(Values.address("0"), null, routes)) {
      String url = endpoint.url() + "/metrics";
      registry.counter("packets").increment(3);
      assertThat(ask("GET", url + "?x=1").body()).contains("packets_total 3.0");
      assertThat(ask("HEAD", url).headers().firstValue("content-type"))
          .get()
          .asString()
          .contains("version=0.0.4");
      assertThat(ask("GET", url + "/more").statusCode()).isEqualTo(404);
      assertThat(ask("POST", url).statusCode()).isEqualTo(405);
    }
  }

  @Test
  void namesABusyPort() throws IOException {
    try (HttpEndpoint endpoint = new HttpEndpoint(Values.address("0"), null, routes)) {
      String port = Integer.toString(URI.create(endpoint.url()).getPort());
      assertThatThrownBy(() -> new HttpEndpoint(Values.address(port), null, routes))
          .hasMessageContainingAll(port, "--http");
    }
  }

  private HttpResponse<String> ask(String method, String url) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(Duration.ofSeconds(30))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString());
  }
}
