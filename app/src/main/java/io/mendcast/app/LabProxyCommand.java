package io.mendcast.app;

import io.mendcast.lab.load.ProxyLoad;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.proxy.ProxyStats;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "proxy",
    description = "Load a proxy over loopback, and account for every packet.",
    footer = "%nExample:%n  mendcast lab proxy --packet-rate 50000 --size 1200 --loss 1%%")
final class LabProxyCommand implements Callable<Integer> {
  private static final Duration WARM_UP = Duration.ofSeconds(3);
  private static final int LARGEST_DATAGRAM = 65_507;

  @Spec private CommandSpec command;

  @Option(
      names = "--packet-rate",
      paramLabel = "N",
      description = "Packets a second (default: ${DEFAULT-VALUE}).")
  private int perSecond = 50_000;

  @Option(
      names = "--size",
      paramLabel = "BYTES",
      description = "Each packet's UDP payload (default: ${DEFAULT-VALUE}).")
  private int size = 1200;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to measure, after 3 s of warm-up (default: 5s).")
  private Duration duration = Duration.ofSeconds(5);

  @Option(
      names = "--loss",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "The loss to ask for (default: none).")
  private double loss;

  @Override
  public Integer call() throws IOException {
    if (perSecond < 1 || size < 1 || size > LARGEST_DATAGRAM || duration.isZero()) {
      throw new IllegalArgumentException(
          "--packet-rate and --duration must be above 0, and --size 1 to " + LARGEST_DATAGRAM);
    }
    try (ProxyLoad load = new ProxyLoad(size)) {
      try (LossyProxy cold = start(load)) {
        load.run(cold.localAddress(), perSecond, WARM_UP);
      }
      // A new proxy runs the same compiled code, and its counts start from 0.
      try (LossyProxy proxy = start(load)) {
        print(load.run(proxy.localAddress(), perSecond, duration), proxy);
      }
    }
    return 0;
  }

  private LossyProxy start(ProxyLoad load) throws IOException {
    return LossyProxy.start(
        ProxyLoad.ANY_PORT, load.sinkAddress(), ChannelSettings.CLEAN.withLoss(loss, 0), 1);
  }

  private void print(ProxyLoad.Outcome outcome, LossyProxy proxy) {
    ProxyStats stats = proxy.stats();
    OptionalLong unread = proxy.socketDrops(Direction.FORWARD);
    long unasked = outcome.sent() - outcome.arrived() - stats.forward().lost();
    long own = unread.orElse(0) + stats.forward().shed() + stats.sendFailures();
    row(
        "Packets a second, of " + size + " bytes",
        Math.round(outcome.sent() * 1e9 / outcome.nanos()));
    row("Sent", outcome.sent());
    row("Arrived", outcome.arrived());
    row("Lost as asked", stats.forward().lost());
    row("Lost unasked", unasked);
    unread.ifPresent(count -> row("  at the proxy's full socket", count));
    row("  at its bound on bytes in flight", stats.forward().shed());
    row("  in its sending", stats.sendFailures());
    row("  elsewhere", unasked - own);
  }

  private void row(String name, long count) {
    Wording.printCount(command.commandLine().getOut(), name, count);
  }
}
