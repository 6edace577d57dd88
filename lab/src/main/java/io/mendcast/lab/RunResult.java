package io.mendcast.lab;

import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Report;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.server.SenderStats;
import io.mendcast.video.FrameRate;
import java.util.List;

/**
 * What sender, channel and receiver counted in one run.
 *
 * @param channel from the sender to the receiver
 */
public record RunResult(
    long seed,
    FrameRate frameRate,
    SenderStats sent,
    ChannelStats channel,
    ReceiverStats received) {
  /** The receiver's report, with the wire rate counted at the sender and not estimated. */
  public Report report() {
    return Report.of(received)
        .with("wire_kbps", sent.wireKbps(frameRate))
        .with("packets_sent", (double) sent.rtpPackets())
        .with("flipped_bits", (double) channel.flippedBits())
        .with("embedded_bits", (double) sent.coding().embeddedBits());
  }

  public static Report meanReport(List<RunResult> runs) {
    return Report.mean(runs.stream().map(RunResult::report).toList()).with("runs", runs.size());
  }
}
