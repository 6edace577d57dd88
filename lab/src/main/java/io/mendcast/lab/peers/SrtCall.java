package io.mendcast.lab.peers;

import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One MPEG-TS file sent in real time between two ffmpegs, by SRT through the proxy on loopback. */
final class SrtCall {
  private static final int HANDSHAKE_REPLIES = 2;
  private static final long HANDSHAKE_MILLIS = 30_000;
  private static final long POLL_MILLIS = 10;

  /** Lets the first picture through, as for x264 without SRT. */
  private static final long SPARED_MILLIS = 200;

  private static final long DRAIN_MILLIS = 1000;

  private SrtCall() {}

  /**
   * Returns the wire bytes sent. The proxy counts those delivered, so lost ones are added pro rata.
   */
  static double run(Path sent, Path received, Link link, long seed, double seconds)
      throws IOException {
    int port = freePort();
    List<Process> started = new ArrayList<>();
    try (LossyProxy proxy =
        LossyProxy.start(loopback(0), loopback(port), link.settings().withLoss(0, 0), seed)) {
      Process receiver =
          ffmpeg("-f data -i", url(port, "listener"), "-map 0 -f data", received.toString());
      started.add(receiver);
      // Tables once a second, and a picture in a packet of its own at once: the least overhead and
      // delay.
      Process sender =
          ffmpeg(
              "-re -i",
              sent.toString(),
              "-muxdelay 0 -pat_period 1 -sdt_period 60 -f mpegts",
              url(proxy.localAddress().getPort(), "caller"));
      started.add(sender);
      awaitHandshake(proxy, sender);
      sender.waitFor(SPARED_MILLIS, TimeUnit.MILLISECONDS);
      proxy.configure(Direction.FORWARD, link.settings());
      proxy.configure(Direction.BACKWARD, link.settings());
      if (!sender.waitFor(Math.round(seconds * 1e3) + HANDSHAKE_MILLIS, TimeUnit.MILLISECONDS)
          || sender.exitValue() != 0) {
        throw new IOException("ffmpeg did not finish sending by SRT on " + link.title());
      }
      // The link may lose the sender's goodbye, and then the receiver would wait on.
      receiver.waitFor(DRAIN_MILLIS, TimeUnit.MILLISECONDS);
      ChannelStats forward = proxy.stats().forward();
      return (double) forward.wireBytes() * forward.offered() / forward.delivered();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while SRT ran");
    } finally {
      started.forEach(Process::destroyForcibly);
    }
  }

  private static void awaitHandshake(LossyProxy proxy, Process sender)
      throws IOException, InterruptedException {
    for (long waited = 0;
        proxy.stats().backward().delivered() < HANDSHAKE_REPLIES;
        waited += POLL_MILLIS) {
      if (sender.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || waited > HANDSHAKE_MILLIS) {
        throw new IOException("ffmpeg could not connect by SRT on loopback");
      }
    }
  }

  private static Process ffmpeg(
      String inputOptions, String input, String outputOptions, String output) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(("ffmpeg -nostdin -y " + inputOptions).split(" ", -1)));
    command.add(input);
    command.addAll(List.of(("-c copy -flush_packets 1 " + outputOptions).split(" ", -1)));
    command.add(output);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private static String url(int port, String mode) {
    return "srt://"
        + loopback(port).getAddress().getHostAddress()
        + ":"
        + port
        + "?mode="
        + mode
        + "&connect_timeout="
        + HANDSHAKE_MILLIS
        + "&latency="
        + Link.LATENCY.toMillis() * 1000;
  }

  private static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  private static int freePort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(loopback(0))) {
      return socket.getLocalPort();
    }
  }
}
