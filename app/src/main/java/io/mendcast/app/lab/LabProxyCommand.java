package io.mendcast.app.lab;

import io.mendcast.app.cli.Converters;
import io.mendcast.app.cli.Messages;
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
    try (ProxyLoad load = new ProxyLoad(size);
        LossyProxy proxy = start(load)) {
      load.run(proxy.localAddress(), perSecond, WARM_UP);
      Drops before = Drops.of(proxy);
      ProxyLoad.Outcome outcome = load.run(proxy.localAddress(), perSecond, duration);
      print(outcome, before, Drops.of(proxy));
    }
    return 0;
  }

  private LossyProxy start(ProxyLoad load) throws IOException {
    return LossyProxy.start(
        ProxyLoad.ANY_PORT, load.sinkAddress(), ChannelSettings.CLEAN.withLoss(loss, 0), 1);
  }

  private record Drops(long asked, OptionalLong unread, long shed, long unsent) {
    static Drops of(LossyProxy proxy) {
      ProxyStats stats = proxy.stats();
      return new Drops(
          stats.forward().lost(),
          proxy.socketDrops(Direction.FORWARD),
          stats.forward().shed(),
          stats.sendFailures());
    }
  }

  private void print(ProxyLoad.Outcome outcome, Drops before, Drops after) {
    long asked = after.asked - before.asked;
    long unasked = outcome.sent() - outcome.arrived() - asked;
    long unread = after.unread.orElse(0) - before.unread.orElse(0);
    long shed = after.shed - before.shed;
    long unsent = after.unsent - before.unsent;
    row(
        "Packets a second, of " + size + " bytes",
        Math.round(outcome.sent() * 1e9 / outcome.nanos()));
    row("Sent", outcome.sent());
    row("Arrived", outcome.arrived());
    row("Lost as asked", asked);
    row("Lost unasked", unasked);
    if (after.unread.isPresent()) {
      row("  at the proxy's full socket", unread);
    }
    row("  at its bound on bytes in flight", shed);
    row("  in its sending", unsent);
    row("  elsewhere", unasked - unread - shed - unsent);
  }

  private void row(String name, long count) {
    Messages.printCount(command.commandLine().getOut(), name, count);
  }
}
