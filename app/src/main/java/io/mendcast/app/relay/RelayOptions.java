package io.mendcast.app.relay;

import io.mendcast.app.proxy.TargetOption;
import io.mendcast.client.LiveReceiver;
import io.mendcast.client.rtsp.RtspPublisher;
import io.mendcast.server.Outlet;
import io.mendcast.server.rtsp.RtspServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a receiver hands its stream on. */
public final class RelayOptions {
  private static final Duration SESSION_TIMEOUT = Duration.ofSeconds(60);

  @Option(
      names = "--forward",
      paramLabel = "[HOST:]PORT",
      description =
          "Hand on the repaired stream, as plain RTP or as the datagrams that went into send --copy. Repeat it for each of the sender's inputs, or they take consecutive ports.")
  private List<InetSocketAddress> forward = List.of();

  @Option(
      names = "--rtsp",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve the repaired video at rtsp://HOST:PORT/live, on loopback unless a host is given.")
  private @Nullable InetSocketAddress rtsp;

  @Option(
      names = "--publish",
      paramLabel = "URL",
      description = "Publish the repaired video to a media server's rtsp:// URL.")
  private @Nullable String publish;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description =
          "Keep the H.264 stream, late repairs included, in a .264 or .ts, or with ffmpeg in a .mp4 or .mkv.")
  private @Nullable String record;

  public boolean isAsked() {
    return !forward.isEmpty() || rtsp != null || publish != null || record != null;
  }

  public @Nullable String recordFile() {
    return record;
  }

  /** Opens the sockets. */
  public Handover open(LiveReceiver receiver, Consumer<String> notices) throws IOException {
    List<Outlet> outlets = new ArrayList<>();
    if (rtsp != null) {
      outlets.add(new RtspServer(rtsp, Optional.empty(), SESSION_TIMEOUT));
    }
    if (publish != null) {
      outlets.add(new PublishOutlet(new RtspPublisher(publish, notices)));
    }
    Handover handover =
        new Handover(
            receiver,
            forward.stream().map(TargetOption::checked).toList(),
            outlets,
            record == null ? null : new Recorder(record));
    try {
      handover.open(notices);
    } catch (IOException e) {
      handover.close();
      throw e;
    }
    return handover;
  }
}
