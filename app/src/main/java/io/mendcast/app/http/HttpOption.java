package io.mendcast.app.http;

import io.mendcast.app.cli.Failures;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of the HTTP endpoint. */
public final class HttpOption {
  private static final String EXPOSITION = "text/plain; version=0.0.4; charset=utf-8";
  private static final int TOKEN_BYTES = 16;

  @Spec private CommandSpec command;

  @Option(
      names = "--http",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve Prometheus metrics at /metrics and, except in send, the web console; on loopback unless a host is given.")
  private @Nullable InetSocketAddress address;

  @Option(
      names = "--token",
      paramLabel = "SECRET",
      description =
          "What HTTP clients need to watch or change anything (default: MENDCAST_TOKEN; else none on loopback, and a random one elsewhere).")
  private @Nullable String token = System.getenv("MENDCAST_TOKEN");

  public boolean isGiven() {
    return address != null;
  }

  public Closeable serve(PrometheusMeterRegistry registry) throws IOException {
    return serve(registry, List.of());
  }

  /** Serves until the result is closed, and says where. Does nothing without the flag. */
  public Closeable serve(PrometheusMeterRegistry registry, List<Route> routes) throws IOException {
    return address == null ? () -> {} : open(address, registry, routes);
  }

  /** Serves even without the flag: on the usual port of loopback or, if that is taken, on any. */
  public Closeable serveAlways(int usualPort, PrometheusMeterRegistry registry, List<Route> routes)
      throws IOException {
    if (address != null) {
      return open(address, registry, routes);
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try {
      return open(new InetSocketAddress(loopback, usualPort), registry, routes);
    } catch (IOException taken) {
      return open(new InetSocketAddress(loopback, 0), registry, routes);
    }
  }

  private Closeable open(InetSocketAddress at, PrometheusMeterRegistry registry, List<Route> routes)
      throws IOException {
    String given = givenToken();
    String required = given == null ? usualToken(at.getAddress()) : given;
    boolean generated = given == null && required != null;
    List<Route> all = new ArrayList<>(routes);
    all.add(Route.published(HttpEndpoint.METRICS_PATH, EXPOSITION, registry::scrape));
    HttpEndpoint endpoint = new HttpEndpoint(at, required, all);
    tell("metrics at " + endpoint.url() + HttpEndpoint.METRICS_PATH);
    if (!routes.isEmpty()) {
      // A token that the user chose may be in use elsewhere, so it stays out of logs.
      tell("console at " + endpoint.url() + "/" + (generated ? "#token=" + required : ""));
    }
    return endpoint;
  }

  private @Nullable String givenToken() {
    if (token == null || token.isEmpty()) {
      return null;
    }
    if (!token.matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "the token (--token or MENDCAST_TOKEN) must be printable ASCII without spaces");
    }
    return token;
  }

  /** None on loopback, and a random one elsewhere. */
  public static @Nullable String usualToken(InetAddress host) {
    if (host.isLoopbackAddress()) {
      return null;
    }
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private void tell(String message) {
    Failures.tell(command.commandLine(), message);
  }
}
