package io.mendcast.app.console;

import io.mendcast.client.ReceiverStats;
import io.mendcast.codec.Outcome;
import io.mendcast.lab.RunResult;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.ProxyStats;
import io.mendcast.server.SenderStats;
import io.mendcast.server.protect.ProtectionStats;
import java.util.List;

/** The running totals that the page makes its charts of. */
public final class Status {
  private static final long START_NANOS = System.nanoTime();

  private Status() {}

  /** Of {@code demo}, whose totals start again with each {@code round}. */
  public static Json ofDemo(
      String subject, int round, String scheme, RunResult plain, RunResult guarded) {
    Json protection = run("Protected", guarded).with("caption", "Protected: " + scheme);
    return of("demo", subject, List.of(run("Unprotected", plain), protection)).with("round", round);
  }

  public static Json ofReceiver(String subject, ReceiverStats stats) {
    Json stream =
        withPictures(new Json().with("name", "Received"), stats)
            .with("offered", stats.packets().received() + stats.packets().lost())
            .with("dropped", stats.packets().lost())
            .with("estimate", stats.estimate().psnrY())
            .with("wireBytes", stats.wireBytes());
    return of("receive", subject, List.of(stream));
  }

  public static Json ofProxy(String subject, ProxyStats stats) {
    return of(
        "proxy",
        subject,
        List.of(channel("Forward", stats.forward()), channel("Backward", stats.backward())));
  }

  static Json of(String mode, String subject, List<Json> streams) {
    return new Json()
        .with("mode", mode)
        .with("subject", subject)
        .with("seconds", (System.nanoTime() - START_NANOS) / 1e9)
        .with("streams", streams);
  }

  private static Json run(String name, RunResult run) {
    return withSpending(withPictures(channel(name, run.channel()), run.received()), run.sent());
  }

  private static Json channel(String name, ChannelStats stats) {
    return new Json()
        .with("name", name)
        .with("offered", stats.offered())
        .with("dropped", stats.lost() + stats.overflowed())
        .with("wireBytes", stats.wireBytes());
  }

  private static Json withPictures(Json stream, ReceiverStats stats) {
    return stream
        .with("shown", stats.frames().shown())
        .with("frozen", stats.frames().frozen())
        .with("macroblocks", stats.macroblocks().values().stream().mapToLong(n -> n).sum())
        .with("concealed", stats.macroblocks(Outcome.CONCEALED))
        .with("scored", stats.score().frames())
        .with("psnrSum", stats.score().psnrSum());
  }

  /** Divides the wire bytes. Video is what the other parts leave, so it holds RTCP's payload. */
  private static Json withSpending(Json stream, SenderStats sent) {
    ProtectionStats protection = sent.protection();
    long hidden = sent.coding().embeddedBits() / Byte.SIZE;
    long headers =
        sent.rtpPackets() * RtpPacket.HEADER_BYTES
            + (sent.rtpPackets() + sent.rtcpPackets()) * RtpPacket.IP_UDP_BYTES;
    long added = protection.repairBytes() + protection.guardBytes() + protection.resentBytes();
    return stream
        .with("video", sent.wireBytes() - headers - hidden - added)
        .with("hidden", hidden)
        .with("repair", protection.repairBytes())
        .with("guard", protection.guardBytes())
        .with("resent", protection.resentBytes())
        .with("headers", headers)
        .with(
            "plan", protection.reason() == ProtectionStats.Reason.OFF ? "" : protection.describe());
  }
}
