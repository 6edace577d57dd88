package io.mendcast.lab.speed;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Table;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.server.protect.LiveDefaults;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Times Mendcast as users meet it: as whole processes, from a cold start, and live. */
public final class ProcessTrials {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int PATIENCE_SECONDS = 60;

  private final List<String> java = new ArrayList<>();
  private final int repeats;
  private final Duration liveTime;
  private final Table table =
      new Table(
          "speed-processes",
          1,
          Column.text("clip", "Clip"),
          new Column("encode_seconds", "encode, s", "%.2f"),
          new Column("encode_ratio", "Against x264", "%.1f"),
          new Column("first_packet_seconds", "First packet, s", "%.2f"),
          new Column("frozen_or_late_percent", "Live: frozen or late, %", "%.1f"),
          new Column("psnr_y", "PSNR", "%.2f"));

  /** The processes run {@code main} with this one's Java, flags and class path. */
  public ProcessTrials(String main, int repeats, Duration liveTime) {
    java.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    java.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    java.addAll(List.of("-cp", System.getProperty("java.class.path"), main));
    this.repeats = repeats;
    this.liveTime = liveTime;
  }

  public void measure(Clip clip) throws IOException {
    try (TempFile y4m = new TempFile(".y4m");
        TempFile coded = new TempFile(".264")) {
      clip.writeTo(y4m.path());
      String input = y4m.path().toString();
      long kbps = LiveDefaults.bitrate(clip.format()) / 1000;
      List<String> x264 =
          words(
              List.of("x264"),
              "--preset veryfast --tune zerolatency,psnr --profile baseline --threads 1 --bitrate "
                  + kbps
                  + " -o",
              coded.path().toString(),
              input);
      boolean hasPeer = Tool.find("x264", "--version").isPresent();
      double ours = Double.POSITIVE_INFINITY;
      double theirs = Double.POSITIVE_INFINITY;
      double firstPacket = Double.POSITIVE_INFINITY;
      for (int i = 0; i < repeats; i++) {
        ours =
            Math.min(
                ours,
                seconds(
                    words(
                        java,
                        "encode --bitrate " + kbps + "k -o",
                        coded.path().toString(),
                        input)));
        theirs = hasPeer ? Math.min(theirs, seconds(x264)) : Double.NaN;
        firstPacket = Math.min(firstPacket, secondsToFirstPacket(input));
      }
      JsonObject live =
          live(
              input,
              kbps,
              Math.round(liveTime.toMillis() * clip.format().frameRate().perSecond() / 1000));
      table.add(
          clip.name(),
          ours,
          ours / theirs,
          firstPacket,
          100
              * (figure(live, "frames_frozen") + figure(live, "frames_late"))
              / figure(live, "frames"),
          figure(live, "psnr_y"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while processes were timed");
    }
  }

  public Table table() {
    return table;
  }

  private static double seconds(List<String> command) throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    await(start(command), 30 * PATIENCE_SECONDS);
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private double secondsToFirstPacket(String input) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, LOOPBACK)) {
      socket.setSoTimeout(1000 * PATIENCE_SECONDS);
      long startNanos = System.nanoTime();
      Process sender = start(words(java, "send --to " + socket.getLocalPort(), input));
      try {
        byte[] datagram = new byte[2048];
        do {
          socket.receive(new DatagramPacket(datagram, datagram.length));
        } while (Rtcp.isRtcp(datagram));
        return (System.nanoTime() - startNanos) / 1e9;
      } finally {
        sender.destroyForcibly();
      }
    }
  }

  /**
   * The receiver's report, behind a proxy that loses 10% and delays by 20 ms. The sender starts
   * last.
   */
  private JsonObject live(String input, long kbps, long frames)
      throws IOException, InterruptedException {
    if (frames == 0) {
      return new JsonObject();
    }
    int[] ports = freePorts();
    List<Process> started = new ArrayList<>();
    try (TempFile report = new TempFile(".json")) {
      started.add(
          start(
              words(
                  java,
                  "proxy --loss 10% --delay 20ms --listen " + ports[0] + " --to " + ports[1])));
      Process receiver =
          new ProcessBuilder(
                  words(
                      java,
                      "receive --idle-exit 2s --listen " + ports[1] + " --report",
                      report.path().toString(),
                      "--reference",
                      input))
              .redirectErrorStream(true)
              .start();
      started.add(receiver);
      BufferedReader said = receiver.inputReader(StandardCharsets.UTF_8);
      if (said.lines().noneMatch(line -> line.contains("listening on"))) {
        throw new IOException("the receiver did not start");
      }
      Process sender =
          start(
              words(
                  java,
                  "send --loop --frames " + frames + " --bitrate " + kbps + "k --to " + ports[0],
                  input));
      started.add(sender);
      var unused = CompletableFuture.supplyAsync(() -> said.lines().count());
      await(sender, liveTime.toSeconds() + PATIENCE_SECONDS);
      await(receiver, PATIENCE_SECONDS);
      return JsonParser.parseString(Files.readString(report.path())).getAsJsonObject();
    } finally {
      started.forEach(Process::destroyForcibly);
    }
  }

  private static int[] freePorts() throws IOException {
    try (DatagramSocket first = new DatagramSocket(0, LOOPBACK);
        DatagramSocket second = new DatagramSocket(0, LOOPBACK)) {
      return new int[] {first.getLocalPort(), second.getLocalPort()};
    }
  }

  private static double figure(JsonObject report, String key) {
    return report.has(key) ? report.get(key).getAsDouble() : Double.NaN;
  }

  private static List<String> words(List<String> program, String options, String... rest) {
    return Stream.of(program, List.of(options.split(" ", -1)), List.of(rest))
        .flatMap(List::stream)
        .toList();
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static void await(Process process, long seconds)
      throws IOException, InterruptedException {
    try {
      if (!process.waitFor(seconds, TimeUnit.SECONDS) || process.exitValue() != 0) {
        throw new IOException("a process that was being timed has failed or hung");
      }
    } finally {
      process.destroyForcibly();
    }
  }
}
