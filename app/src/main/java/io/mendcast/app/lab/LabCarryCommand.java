package io.mendcast.app.lab;

import io.mendcast.app.cli.Converters;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.Messages;
import io.mendcast.app.options.PassphraseOption;
import io.mendcast.lab.carry.Carrier;
import io.mendcast.lab.carry.CarryTrial;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proxy.ChannelSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "carry",
    description =
        "Carry datagrams through the proxy by send --copy, SRT and RIST, and count what is missing.",
    footer =
        "%nExample:%n  mendcast lab carry --channels loss=5%%,delay=20ms --bitrate 50M --only mendcast")
final class LabCarryCommand implements Callable<Integer> {
  /** Faster streams would compete for the processors. */
  private static final long SIDE_BY_SIDE_RATE = 5_000_000;

  @Spec private CommandSpec command;

  @Option(
      names = "--channels",
      arity = "1..*",
      paramLabel = "LINK",
      description = "As in lab sweep (default: ${DEFAULT-VALUE}).")
  private List<String> channels =
      List.of("loss=0.1,delay=20ms", "loss=0.1,burst=4,delay=20ms", "loss=0.1,delay=75ms");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Any of mendcast, srt and rist (default: all that are installed).")
  private List<Carrier> carriers = List.of(Carrier.values());

  @Option(
      names = "--bitrate",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description = "The input's rate (default: 2M).")
  private long bitrate = 2_000_000;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to measure on each link (default: 20s).")
  private Duration duration = Duration.ofSeconds(20);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The channel's seed (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private PassphraseOption passphrase;

  @Override
  public Integer call() {
    if (duration.isZero()) {
      throw new IllegalArgumentException("--duration must be above 0");
    }
    List<ChannelSettings> links = channels.stream().map(GridOptions::parseChannel).toList();
    carriers.forEach(
        carrier ->
            carrier
                .missingProgram()
                .ifPresent(
                    program ->
                        Failures.tell(
                            command.commandLine(),
                            carrier.title() + " is skipped: " + program + " is not on the PATH")));
    List<Carrier> present =
        carriers.stream().distinct().filter(carrier -> carrier.missingProgram().isEmpty()).toList();
    Optional<Passphrase> secret = passphrase.derive();
    ExecutorService threads =
        Executors.newFixedThreadPool(bitrate > SIDE_BY_SIDE_RATE ? 1 : Carrier.values().length);
    try {
      print("Link", "Carrier", "Missing", "Overhead");
      for (int i = 0; i < links.size(); i++) {
        ChannelSettings link = links.get(i);
        List<CompletableFuture<CarryTrial.Result>> results =
            present.stream()
                .map(
                    carrier ->
                        CompletableFuture.supplyAsync(
                            () -> run(new CarryTrial(carrier, link, bitrate, duration, secret)),
                            threads))
                .toList();
        for (int j = 0; j < present.size(); j++) {
          CarryTrial.Result result = results.get(j).join();
          print(
              channels.get(i),
              present.get(j).title(),
              Messages.figure("%.2f%%", 100 * result.missing()),
              Messages.figure("%.1f%%", 100 * result.overhead()));
        }
      }
    } finally {
      threads.shutdown();
    }
    return 0;
  }

  private CarryTrial.Result run(CarryTrial trial) {
    try {
      return trial.run(seed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void print(String link, String carrier, String missing, String overhead) {
    command
        .commandLine()
        .getOut()
        .println(
            String.format(Locale.ROOT, "%-32s %-9s %8s %9s", link, carrier, missing, overhead));
  }
}
