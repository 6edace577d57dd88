package io.mendcast.app.proxy;

import io.mendcast.app.channel.ChannelOptions;
import io.mendcast.app.channel.ChannelRoute;
import io.mendcast.app.channel.ScenarioRoute;
import io.mendcast.app.channel.ScriptOptions;
import io.mendcast.app.channel.TapFiles;
import io.mendcast.app.channel.TapOptions;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.app.cli.Ticker;
import io.mendcast.app.console.Status;
import io.mendcast.app.console.WebConsole;
import io.mendcast.app.http.HttpOption;
import io.mendcast.app.metrics.ProxyMetrics;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.proxy.ProxyStats;
import io.mendcast.proxy.Script;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.util.NetUtil;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "proxy",
    description = "Relay any UDP traffic, and damage it in both directions as a bad link would.",
    footer =
        "%nExample:%n  mendcast proxy --listen 5004 --to 127.0.0.1:5006 --loss 10%% --burst 4 --delay 40ms")
public final class ProxyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(
      names = "--listen",
      required = true,
      paramLabel = "[HOST:]PORT",
      description = "Where clients send to; on loopback unless a host is given.")
  private InetSocketAddress listen;

  @Option(
      names = "--ports",
      paramLabel = "N",
      description =
          "Relay N consecutive ports over the one link, as for RTP with RTCP, or audio beside video (default: 1).")
  private int ports = 1;

  @Mixin private TargetOption target;

  @Mixin private ChannelOptions channel;
  @Mixin private ScriptOptions scriptOptions;
  @Mixin private TapOptions recordings;
  @Mixin private HttpOption http;

  private long offeredBefore;

  @Override
  @SuppressWarnings("try") // Some resources only need to be open.
  public Integer call() throws IOException, InterruptedException {
    ChannelSettings settings = scriptOptions.settings(channel, 0);
    Script script = scriptOptions.read(settings);
    recordings.check(scriptOptions.guard());
    PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    WebConsole console = new WebConsole();
    try (StopSignal stop = new StopSignal();
        TapFiles files =
            recordings.open(System.currentTimeMillis() * 1_000_000 - System.nanoTime());
        LossyProxy proxy =
            LossyProxy.to(target.address())
                .listenOn(listen)
                .ports(ports)
                .channel(settings)
                .script(script)
                .seed(channel.seed())
                .tap(files.tap())
                .start();
        Closeable endpoint =
            http.serve(
                registry,
                console.routes(new ChannelRoute(proxy::change), new ScenarioRoute(proxy::follow)));
        Ticker charts = new Ticker(console::tick);
        Ticker status = new Ticker(() -> printStatus(proxy))) {
      String subject = "Relaying to " + NetUtil.toSocketAddressString(target.address());
      console.watch(() -> Status.ofProxy(subject, proxy.stats()));
      ProxyMetrics.bind(registry, Tags.empty(), proxy);
      Failures.tell(
          command.commandLine(),
          "relaying %s to %s%s: %s"
              .formatted(
                  NetUtil.toSocketAddressString(proxy.localAddress()),
                  NetUtil.toSocketAddressString(target.address()),
                  ports > 1 ? ", " + ports + " ports from each" : "",
                  scriptOptions.describe(settings)));
      stop.await();
    }
    return 0;
  }

  /** Stays silent while no client sends. */
  private void printStatus(LossyProxy proxy) {
    ProxyStats stats = proxy.stats();
    if (stats.forward().offered() != offeredBefore) {
      long own = stats.sendFailures();
      for (Direction way : Direction.values()) {
        own += stats.of(way).shed() + proxy.socketDrops(way).orElse(0);
      }
      String unasked = own == 0 ? "" : " | " + own + " dropped unasked by the proxy itself";
      command
          .commandLine()
          .getErr()
          .println(
              "forward "
                  + describe(stats.forward())
                  + " | backward "
                  + describe(stats.backward())
                  + unasked);
    }
    offeredBefore = stats.forward().offered();
  }

  private static String describe(ChannelStats stats) {
    return String.format(
        Locale.ROOT,
        "%d packets, %d lost, %d overflowed, %d bits flipped",
        stats.offered(),
        stats.lost(),
        stats.overflowed(),
        stats.flippedBits());
  }
}
