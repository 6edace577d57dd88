package io.mendcast.app.metrics;

import io.mendcast.client.LiveReceiver;
import io.mendcast.client.rtsp.RtspPlayer;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Serves a receiver's statistics as {@code mendcast_receiver_*}. */
public final class ReceiverMetrics {
  private static final String PREFIX = "mendcast.receiver.";

  private final MeterRegistry registry;
  private final Tags tags;
  private final Timer decoding;

  /** The tags tell apart several receivers in one registry. */
  public ReceiverMetrics(MeterRegistry registry, Tags tags) {
    this.registry = registry;
    this.tags = tags;
    decoding =
        Timer.builder(PREFIX + "decode")
            .description("Time to decode and conceal one picture")
            .tags(tags)
            .register(registry);
  }

  public VideoDecoder timed(VideoDecoder decoder) {
    return new TimedDecoder(decoder, decoding);
  }

  public void watch(LiveReceiver receiver) {
    Meters<LiveReceiver> meters = new Meters<>(registry, PREFIX, tags, receiver);
    packets(meters);
    pictures(meters);
    repairs(meters);
    meters.counter(
        "datagrams.refused", "Datagrams from hosts that are not allowed", LiveReceiver::refused);
    meters.counter(
        "queue.overflows",
        "Datagrams dropped because decoding fell behind",
        LiveReceiver::overflows);
  }

  public void watch(RtspPlayer player) {
    Meters<RtspPlayer> meters = new Meters<>(registry, PREFIX, tags, player);
    meters.gauge(
        "rtsp.playing", "1 while an RTSP session brings packets", each -> each.isPlaying() ? 1 : 0);
    meters.counter(
        "rtsp.reconnections", "RTSP sessions after the first", RtspPlayer::reconnections);
  }

  private static void packets(Meters<LiveReceiver> meters) {
    meters.counter(
        "packets", "RTP packets, without duplicates", r -> r.stats().packets().received());
    meters.gauge(
        "packets.lost", "RTP packets that have not arrived", r -> r.stats().packets().lost());
    meters.counter(
        "packets.late", "RTP packets too late to decode", r -> r.stats().packets().late());
    meters.counter(
        "packets.duplicate", "RTP packets that came again", r -> r.stats().packets().duplicate());
    meters.counter(
        "packets.salvaged",
        "Packets used in spite of a damaged header",
        r -> r.stats().packets().salvaged());
    meters.counter(
        "datagrams.ignored", "Datagrams of no known stream", r -> r.stats().datagramsIgnored());
    meters.counter("wire.bytes", "Bytes that arrived, with IP and UDP", r -> r.stats().wireBytes());
    meters.gauge(
        "jitter.seconds", "Interarrival jitter (RFC 3550)", r -> r.stats().jitterSeconds());
  }

  private static void repairs(Meters<LiveReceiver> meters) {
    meters.gauge(
        "packets.unrepaired",
        "Lost packets that neither FEC nor RTX brought back",
        r -> r.stats().unrepaired());
    meters.counter(
        "packets.missed",
        "Packets that were missing when they were to be handed on",
        r -> r.stats().relayed().missed());
    meters.counter(
        "datagrams.forwarded",
        "Packets or datagrams handed on",
        r -> r.stats().relayed().forwarded());
    String refused = "Datagrams that the passphrase, or the lack of one, refused";
    meters
        .tagged("reason", "plain")
        .counter("datagrams.unauthenticated", refused, r -> r.stats().refusals().plain());
    meters
        .tagged("reason", "forged")
        .counter("datagrams.unauthenticated", refused, r -> r.stats().refusals().forged());
    meters
        .tagged("reason", "replayed")
        .counter("datagrams.unauthenticated", refused, r -> r.stats().refusals().replayed());
    meters.counter(
        "packets.rebuilt", "Lost packets that FEC rebuilt", r -> r.stats().repairs().rebuilt());
    meters.counter(
        "packets.resent", "Lost packets that came by RTX", r -> r.stats().repairs().resent());
    meters.counter(
        "packets.corrected",
        "Packets whose flipped bits were corrected",
        r -> r.stats().repairs().corrected());
    meters.counter(
        "packets.ruined", "Packets that ECC could not correct", r -> r.stats().repairs().ruined());
    meters.counter(
        "frames.redecoded",
        "Pictures decoded again with late data",
        r -> r.stats().repairs().redecoded());
  }

  private static void pictures(Meters<LiveReceiver> meters) {
    meters.counter("frames", "Frame periods shown", r -> r.stats().frames().shown());
    meters.counter(
        "frames.frozen", "Periods with no new picture", r -> r.stats().frames().frozen());
    meters.counter(
        "frames.late",
        "Pictures shown over a period late, or skipped",
        r -> r.stats().frames().late());
    meters.counter(
        "extracted.bytes", "Hidden recovery data read", r -> r.stats().extractedBits() / 8.0);
    for (Outcome outcome : Outcome.values()) {
      String name = outcome.name().toLowerCase(Locale.ROOT);
      meters
          .tagged("outcome", name)
          .counter("macroblocks", "Macroblocks by outcome", r -> r.stats().macroblocks(outcome));
    }
    meters.gauge(
        "psnr.decibels", "Luma PSNR of the last second", r -> r.stats().recentScore().psnrY());
    meters.gauge(
        "estimated.psnr.decibels",
        "Luma PSNR of two recent seconds, from signatures",
        r -> r.stats().estimate().psnrY());
    String delay = "Time from capture to display, over the last 60 pictures";
    meters.gauge(
        "delay.p50.seconds",
        delay + ": the median",
        r -> r.stats().timeliness().recentDelay().p50() / 1000);
    meters.gauge(
        "delay.p95.seconds",
        delay + ": the 95th percentile",
        r -> r.stats().timeliness().recentDelay().p95() / 1000);
    meters.gauge("ssim.ratio", "Luma SSIM of the last second", r -> r.stats().recentScore().ssim());
  }

  private record TimedDecoder(VideoDecoder decoder, Timer timer) implements VideoDecoder {
    @Override
    public void readHeaders(List<byte[]> units) {
      decoder.readHeaders(units);
    }

    @Override
    public void foresee(List<byte[]> units) {
      decoder.foresee(units);
    }

    @Override
    public boolean amend(int age, List<byte[]> units) {
      return decoder.amend(age, units);
    }

    @Override
    public DisplayInfo display() {
      return decoder.display();
    }

    @Override
    public boolean mayReorder() {
      return decoder.mayReorder();
    }

    @Override
    public Optional<DecodedPicture> interpolate(int periods) {
      return decoder.interpolate(periods);
    }

    @Override
    public Optional<FrameRate> frameRate() {
      return decoder.frameRate();
    }

    @Override
    public Optional<DecodedPicture> decode(List<byte[]> units) {
      long startNanos = System.nanoTime();
      Optional<DecodedPicture> decoded = decoder.decode(units);
      timer.record(System.nanoTime() - startNanos, TimeUnit.NANOSECONDS);
      return decoded;
    }
  }
}
