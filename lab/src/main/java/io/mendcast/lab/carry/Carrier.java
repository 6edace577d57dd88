package io.mendcast.lab.carry;

import io.mendcast.client.LiveReceiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Concealment;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.UdpOutlet;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.server.copy.LiveCopier;
import io.mendcast.server.protect.LiveDefaults;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A way to carry datagrams across a link. All its sockets are on loopback. */
public enum Carrier {
  MENDCAST("Mendcast"),
  SRT("SRT"),
  RIST("RIST");

  static final Duration LATENCY = Duration.ofMillis(100);

  /**
   * Where the input arrives, where the sender sends to, where the receiver listens, and where the
   * output goes.
   */
  record Ports(int input, int proxy, int receiver, int output) {}

  private final String title;

  Carrier(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** The program that it needs and that is not installed, if any. */
  public Optional<String> missingProgram() {
    return commands(new Ports(0, 0, 0, 0)).stream()
        .map(command -> command.split(" ", -1)[0])
        .filter(program -> !isOnPath(program))
        .findFirst();
  }

  private static boolean isOnPath(String program) {
    return Stream.of(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  /** The receiver's and the sender's, or none for ours. */
  private List<String> commands(Ports ports) {
    String rist = "?buffer=" + LATENCY.toMillis() + "&rtt-min=20&reorder-buffer=5";
    String srt = "?latency=" + LATENCY.toMillis();
    return switch (this) {
      case MENDCAST -> List.of();
      case SRT ->
          List.of(
              "srt-live-transmit -q srt://127.0.0.1:"
                  + ports.receiver
                  + srt
                  + "&mode=listener udp://127.0.0.1:"
                  + ports.output,
              "srt-live-transmit -q udp://127.0.0.1:"
                  + ports.input
                  + " srt://127.0.0.1:"
                  + ports.proxy
                  + srt);
      case RIST ->
          List.of(
              "ristreceiver -v -1 -S 0 -i rist://@127.0.0.1:"
                  + ports.receiver
                  + rist
                  + " -o udp://127.0.0.1:"
                  + ports.output,
              "ristsender -v -1 -S 0 -i udp://@127.0.0.1:"
                  + ports.input
                  + " -o rist://127.0.0.1:"
                  + ports.proxy
                  + rist);
    };
  }

  /**
   * Starts both ends, and adds what stops them to {@code stoppers}, which are run from the last.
   */
  void start(Ports ports, Optional<Passphrase> passphrase, List<Runnable> stoppers)
      throws IOException {
    for (String command : commands(ports)) {
      stoppers.add(
          new ProcessBuilder(command.split(" ", -1))
                  .redirectErrorStream(true)
                  .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                  .start()
              ::destroyForcibly);
    }
    if (this == MENDCAST) {
      startOurs(ports, passphrase, stoppers);
    }
  }

  private static void startOurs(
      Ports ports, Optional<Passphrase> passphrase, List<Runnable> stoppers) throws IOException {
    UdpEndpoint output = UdpEndpoint.bind(Traffic.loopback(0), reply -> {});
    stoppers.add(output::close);
    LiveReceiver receiver =
        new LiveReceiver(
            Traffic.loopback(ports.receiver),
            new ReceiverSettings(LATENCY.toNanos(), 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> {});
    stoppers.add(receiver::close);
    passphrase.ifPresent(receiver::decryptWith);
    InetSocketAddress sink = Traffic.loopback(ports.output);
    receiver.relayTo((flow, datagram) -> output.send(datagram, sink), false);
    LiveCopier sender =
        new LiveCopier(
            new CopySettings(
                SchemeSpec.parse(LiveDefaults.SCHEME).linkParts(),
                LinkKnowledge.FEEDBACK.reserving(passphrase.isPresent() ? Envelope.BYTES : 0),
                CopySettings.NO_CEILING,
                passphrase,
                1),
            List.of(new UdpOutlet(Traffic.loopback(ports.proxy))));
    stoppers.add(sender::close);
    var unused = sender.listen(Traffic.loopback(ports.input));
    stoppers.add(inBackground(() -> receiver.run(null), receiver::stop));
    stoppers.add(inBackground(sender::run, sender::finish));
  }

  private interface Loop {
    void run() throws InterruptedException;
  }

  /** Returns what stops the loop and waits for its end. */
  private static Runnable inBackground(Loop loop, Runnable stop) {
    CompletableFuture<Void> ended =
        CompletableFuture.runAsync(
            () -> {
              try {
                loop.run();
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            work -> new Thread(work, "carrier").start());
    return () -> {
      stop.run();
      ended.join();
    };
  }
}
