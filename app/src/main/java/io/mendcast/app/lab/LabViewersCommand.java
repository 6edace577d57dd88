package io.mendcast.app.lab;

import io.mendcast.app.cli.Messages;
import io.mendcast.app.cli.StopSignal;
import io.mendcast.lab.load.CountingViewer;
import io.mendcast.server.rtsp.RtspServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "viewers",
    description = "Load an RTSP server of H.264 with viewers, and count what they get.",
    footer =
        "%nExample:%n  mendcast send test-scene --rtsp 8554%n  mendcast lab viewers rtsp://127.0.0.1:8554/live --viewers 200")
final class LabViewersCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "URL", description = "The rtsp:// URL of a server of your own.")
  private String url;

  @Option(
      names = "--viewers",
      paramLabel = "N",
      description = "How many join, one after the other (default: ${DEFAULT-VALUE}).")
  private int count = 200;

  @Option(names = "--tcp", description = "Interleave the packets in the RTSP connections.")
  private boolean tcp;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long all watch once the last has joined (default: 10s).")
  private Duration duration = Duration.ofSeconds(10);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (count < 1 || count > RtspServer.MAX_CONNECTIONS) {
      throw new IllegalArgumentException("--viewers must be 1 to " + RtspServer.MAX_CONNECTIONS);
    }
    // The first connection would otherwise be timed with the loading of our own classes.
    new CountingViewer(url, tcp).close();
    List<CountingViewer> viewers = new ArrayList<>();
    try (StopSignal stop = new StopSignal()) {

      while (viewers.size() < count && !stop.isRequested()) {
        viewers.add(new CountingViewer(url, tcp));
      }
      stop.await(duration);
      print(viewers);
    } finally {
      viewers.forEach(CountingViewer::close);
    }
    return 0;
  }

  private void print(List<CountingViewer> viewers) {
    long[] waits =
        viewers.stream().flatMapToLong(viewer -> viewer.waitedNanos().stream()).toArray();
    PrintWriter out = command.commandLine().getOut();
    Messages.printCount(out, "Viewers", viewers.size());
    Messages.printCount(out, "  that got a keyframe", waits.length);
    LongStream.of(waits)
        .max()
        .ifPresent(nanos -> Messages.printCount(out, "Longest wait for it, ms", nanos / 1_000_000));
    Messages.printCount(
        out, "Packets received", viewers.stream().mapToLong(CountingViewer::received).sum());
    Messages.printCount(
        out, "Packets lost", viewers.stream().mapToLong(CountingViewer::lost).sum());
  }
}
