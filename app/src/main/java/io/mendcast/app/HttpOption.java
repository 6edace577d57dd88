package io.mendcast.app;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag that turns on the HTTP endpoint. */
final class HttpOption {
  @Spec private CommandSpec command;

  @Option(
      names = "--http",
      paramLabel = "[HOST:]PORT",
      description = "Serve Prometheus metrics at /metrics, on loopback unless a host is given.")
  private @Nullable InetSocketAddress address;

  /**
   * Serves the registry until the result is closed, and says where. Does nothing without the flag.
   */
  Closeable serve(PrometheusMeterRegistry registry) throws IOException {
    if (address == null) {
      return () -> {};
    }
    HttpEndpoint endpoint = new HttpEndpoint(address, registry);
    Failures.tell(command.commandLine(), "metrics at " + endpoint.metricsUrl());
    return endpoint;
  }
}
