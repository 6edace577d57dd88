package io.mendcast.app.console;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.mendcast.client.ReceiverStats;
import io.mendcast.codec.Outcome;
import io.mendcast.lab.RunResult;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.ProxyStats;
import io.mendcast.server.SenderStats;
import io.mendcast.server.protect.ProtectionStats;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The running totals that the page makes its charts of. */
public final class Status {
  private static final long START_NANOS = System.nanoTime();
  private static final Gson GSON = new Gson();

  private Status() {}

  /** Of {@code demo}, whose totals start again with each {@code round}. */
  public static JsonObject ofDemo(
      String subject, int round, List<String> schemes, List<RunResult> runs) {
    JsonObject status =
        of(
            "demo",
            subject,
            IntStream.range(0, runs.size())
                .mapToObj(i -> run(schemes.get(i), runs.get(i)))
                .toList());
    status.addProperty("round", round);
    return status;
  }

  public static JsonObject ofReceiver(String subject, ReceiverStats stats) {
    JsonObject stream =
        stream(
            "Received",
            stats.packets().received() + stats.packets().lost(),
            stats.packets().lost(),
            stats.wireBytes());
    addPictures(stream, stats);
    if (Double.isFinite(stats.estimate().psnrY())) {
      stream.addProperty("estimate", stats.estimate().psnrY());
    }
    return of("receive", subject, List.of(stream));
  }

  public static JsonObject ofProxy(String subject, ProxyStats stats) {
    return of(
        "proxy",
        subject,
        List.of(channel("Forward", stats.forward()), channel("Backward", stats.backward())));
  }

  static JsonObject of(String mode, String subject, List<JsonObject> streams) {
    double seconds = (System.nanoTime() - START_NANOS) / 1e9;
    return json(Map.of("mode", mode, "subject", subject, "seconds", seconds, "streams", streams));
  }

  public static JsonObject json(Map<String, ?> members) {
    return GSON.toJsonTree(members).getAsJsonObject();
  }

  private static JsonObject run(String name, RunResult run) {
    JsonObject stream = channel(name, run.channel());
    addPictures(stream, run.received());
    addSpending(stream, run.sent());
    return stream;
  }

  private static JsonObject channel(String name, ChannelStats stats) {
    return stream(name, stats.offered(), stats.lost() + stats.overflowed(), stats.wireBytes());
  }

  private static JsonObject stream(String name, long offered, long dropped, long wireBytes) {
    return json(
        Map.of("name", name, "offered", offered, "dropped", dropped, "wireBytes", wireBytes));
  }

  private static void addPictures(JsonObject stream, ReceiverStats stats) {
    stream.addProperty("shown", stats.frames().shown());
    stream.addProperty("frozen", stats.frames().frozen());
    stream.addProperty(
        "macroblocks", stats.macroblocks().values().stream().mapToLong(n -> n).sum());
    stream.addProperty("concealed", stats.macroblocks(Outcome.CONCEALED));
    if (Double.isFinite(stats.timeliness().recentDelay().p50())) {
      stream.addProperty("delayMs", stats.timeliness().recentDelay().p50());
    }
    stream.addProperty("scored", stats.score().frames());
    stream.addProperty("psnrSum", stats.score().psnrSum());
  }

  /** Divides the wire bytes. Video is what the other parts leave, so it holds RTCP's payload. */
  private static void addSpending(JsonObject stream, SenderStats sent) {
    ProtectionStats protection = sent.protection();
    long hidden = sent.coding().embeddedBits() / Byte.SIZE;
    long headers =
        sent.rtpPackets() * RtpPacket.HEADER_BYTES
            + (sent.rtpPackets() + sent.rtcpPackets()) * RtpPacket.IP_UDP_BYTES;
    long added = protection.repairBytes() + protection.guardBytes() + protection.resentBytes();
    stream.addProperty("video", sent.wireBytes() - headers - hidden - added);
    stream.addProperty("hidden", hidden);
    stream.addProperty("fec", protection.repairBytes());
    stream.addProperty("ecc", protection.guardBytes());
    stream.addProperty("rtx", protection.resentBytes());
    stream.addProperty("headers", headers);
    stream.addProperty(
        "plan", protection.reason() == ProtectionStats.Reason.OFF ? "" : protection.describe());
  }
}
