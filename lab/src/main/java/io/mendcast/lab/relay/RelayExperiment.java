package io.mendcast.lab.relay;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.Scorer;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import io.mendcast.lab.speed.Tool;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proxy.Channel;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.server.StreamIdentity;
import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sender, ffmpeg as a relay, a lossy link, and receiver. What ffmpeg puts out is recorded once, and
 * then crosses the link under each seed in virtual time.
 */
public final class RelayExperiment {
  public static final List<String> SCHEMES = List.of("none", "auto", "echo");

  private static final ChannelSettings CHANNEL =
      ChannelSettings.CLEAN.withLoss(0.1, 0).withDelay(Duration.ofMillis(20), Duration.ZERO);

  /** A relay packs several slices into a packet, so that they are lost together. */
  private static final LinkQuality EXPECTED = new LinkQuality(0.1, 3, 0);

  private static final long LATENCY_NANOS = 100_000_000;

  private final Table table =
      new Table(
          "relay",
          1,
          Column.text("clip", "Clip"),
          Column.text("format", "Relayed as"),
          Column.text("scheme", "Scheme"),
          new Column("wire_kbps", "kbit/s after it", "%.0f"),
          new Column("psnr_y", "PSNR", "%.2f"),
          new Column("psnr_y_ci95", "+/-", "%.2f"));

  public RelayExperiment() throws IOException {
    if (Tool.find("ffmpeg", "-version").isEmpty()) {
      throw new IOException(
          "this experiment needs ffmpeg, which is not on the PATH or does not run");
    }
  }

  /** Returns each scheme's PSNR behind each kind of relay. */
  public Map<String, Map<RelayFormat, Estimate>> measure(
      String name, SourceSpec input, long bitrate, int runs, Progress progress) throws IOException {
    Map<String, Map<RelayFormat, Estimate>> results = new LinkedHashMap<>();
    for (String scheme : SCHEMES) {
      Map<RelayFormat, List<FfmpegRelay.Timed>> relayed =
          relay(input, SchemeSpec.parse(scheme), bitrate);
      Map<RelayFormat, Estimate> own = new EnumMap<>(RelayFormat.class);
      for (RelayFormat format : RelayFormat.values()) {
        List<FfmpegRelay.Timed> stream = Objects.requireNonNull(relayed.get(format));
        Estimate psnr =
            Estimate.of(
                Jobs.map(
                        IntStream.rangeClosed(1, runs).boxed().toList(),
                        seed -> receive(stream, input, seed))
                    .stream()
                    .mapToDouble(each -> each)
                    .toArray());
        double seconds = (stream.get(stream.size() - 1).nanos() - stream.get(0).nanos()) / 1e9;
        table.add(
            name,
            format.title(),
            scheme,
            8e-3
                * stream.stream()
                    .mapToLong(timed -> timed.datagram().length + RtpPacket.IP_UDP_BYTES)
                    .sum()
                / seconds,
            psnr.mean(),
            psnr.margin());
        own.put(format, psnr);
      }
      results.put(scheme, own);
      progress.step();
    }
    return results;
  }

  public String toText() {
    return table.toText();
  }

  /** Returns the page. */
  public Path writeTo(ReportFolder folder) throws IOException {
    folder.write(table);
    return folder.write(
        "relay",
        new HtmlReport("Protection behind a relay")
            .paragraph(
                "Each scheme sends one-way at the same wire rate, in Baseline profile with a keyframe every 30 pictures, to ffmpeg -c copy. The link behind ffmpeg loses 10% of the packets. ffmpeg keeps the bitstream, and drops the RTP extensions that hold auto's FEC.")
            .table(table));
  }

  private static Map<RelayFormat, List<FfmpegRelay.Timed>> relay(
      SourceSpec input, SchemeSpec scheme, long bitrate) throws IOException {
    EncoderSettings coding = EncoderSettings.DEFAULT.withBitrate(bitrate).withGop(30);
    List<FfmpegRelay.Timed> sent = new ArrayList<>();
    try (VideoSource source = Sources.open(input, notice -> {});
        VideoEncoder encoder = Coders.encoder(source.format(), coding, scheme)) {
      VideoFormat format = source.format();
      Sender sender =
          new Sender(
              encoder,
              format,
              SenderSettings.of(
                  coding, scheme, new LinkKnowledge(Optional.of(EXPECTED), false), 1, 0),
              0);
      for (Picture picture = format.newPicture(); !sender.isDone(); ) {
        long nowNanos = Math.min(sender.nextFrameNanos(), sender.nextDeadlineNanos());
        if (sender.nextFrameNanos() <= nowNanos) {
          if (source.read(picture)) {
            sender.encode(picture);
          } else {
            sender.finish();
          }
        }
        sender.advance(nowNanos, datagram -> sent.add(new FfmpegRelay.Timed(datagram, nowNanos)));
      }
      // After a goodbye, ffmpeg would no longer listen.
      sent.removeIf(timed -> Rtcp.isRtcp(timed.datagram()));
      return FfmpegRelay.pass(
          sent,
          new SessionDescription(
              "",
              0,
              StreamIdentity.PAYLOAD_TYPE,
              PayloadFormat.H264.encoding(),
              PayloadFormat.H264.sdpParameters(encoder.headers(), format.width(), format.height()),
              format.frameRate().perSecond()));
    }
  }

  private static double receive(List<FfmpegRelay.Timed> stream, SourceSpec input, long seed)
      throws IOException {
    Channel channel = new Channel(CHANNEL, seed, Direction.FORWARD);
    try (Scorer scorer = new Scorer(() -> Sources.open(input, notice -> {}))) {
      long[] nowNanos = {stream.get(0).nanos()};
      Receiver receiver =
          new Receiver(
              new ReceiverSettings(LATENCY_NANOS, 1),
              codec -> Coders.decoder(codec, Concealment.MOTION),
              scorer,
              frame -> {},
              reply -> {},
              nowNanos[0]);
      Deque<FfmpegRelay.Timed> waiting = new ArrayDeque<>(stream);
      while (!waiting.isEmpty() || channel.nextDeadlineNanos() != Long.MAX_VALUE) {
        long sendNanos = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().nanos();
        nowNanos[0] =
            Math.max(
                nowNanos[0],
                Math.min(
                    sendNanos,
                    Math.min(channel.nextDeadlineNanos(), receiver.nextDeadlineNanos())));
        if (sendNanos <= nowNanos[0]) {
          channel.offer(
              waiting.remove().datagram().clone(),
              nowNanos[0],
              arrived -> receiver.onDatagram(arrived, nowNanos[0]));
        }
        channel.advance(nowNanos[0]);
        receiver.advance(nowNanos[0]);
      }
      receiver.finish(nowNanos[0]);
      return receiver.stats().score().psnrY();
    }
  }
}
