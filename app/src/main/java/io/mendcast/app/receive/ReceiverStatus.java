package io.mendcast.app.receive;

import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Score;
import io.mendcast.client.playout.DelayMeter;
import io.mendcast.codec.Outcome;
import io.mendcast.link.crypto.Envelope;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

/** The receiver's status line. While nothing arrives, it says so once. */
final class ReceiverStatus {

  private final PrintWriter out;
  private ReceiverStats before = ReceiverStats.NONE;
  private final boolean decrypts;
  private volatile boolean warned;
  private long seconds;
  private boolean silent = true;

  ReceiverStatus(PrintWriter out, boolean decrypts) {
    this.decrypts = decrypts;
    this.out = out;
  }

  /** Call it once a second. */
  void print(ReceiverStats now) {
    boolean heard = now.wireBytes() > before.wireBytes();
    seconds++;
    if (!warned) {
      passphraseMismatch(now)
          .ifPresent(
              cause -> {
                out.println("mendcast: " + cause);
                warned = true;
              });
    }
    if (heard || !silent) {
      out.println(
          String.format(Locale.ROOT, "%4d s  ", seconds)
              + (!heard
                  ? "no packets"
                  : now.relayed().received() > 0 && now.frames().shown() == 0
                      ? relayedSecond(before, now)
                      : second(before, now)));
    }
    silent = !heard;
    before = now;
  }

  private static String second(ReceiverStats before, ReceiverStats now) {
    long lost = Math.max(0, now.packets().lost() - before.packets().lost());
    long received = now.packets().received() - before.packets().received();
    long concealed = now.macroblocks(Outcome.CONCEALED) - before.macroblocks(Outcome.CONCEALED);
    long late = now.frames().late() - before.frames().late();
    long all = macroblocks(now) - macroblocks(before);
    long intact = now.macroblocks(Outcome.INTACT) - before.macroblocks(Outcome.INTACT);
    return String.format(
            Locale.ROOT,
            "%3d fps  %5.0f kbit/s  lost %4.1f%%  jitter %4.1f ms  recovered %4.1f%%  concealed %4.1f%%  frozen %d",
            now.frames().shown() - before.frames().shown(),
            (now.wireBytes() - before.wireBytes()) * 8 / 1000.0,
            percent(lost, lost + received),
            now.jitterSeconds() * 1000,
            percent(all - intact - concealed, all),
            percent(concealed, all),
            now.frames().frozen() - before.frames().frozen())
        + (late > 0 ? "  late " + late : "")
        + delay("  ", now.timeliness().recentDelay())
        + quality("  ", now.score().since(before.score()), now.estimate());
  }

  boolean hasWarned() {
    return warned;
  }

  /** Why nothing has been taken, if the passphrase is the cause. */
  Optional<String> passphraseMismatch(ReceiverStats stats) {
    Envelope.Refusals refused = stats.refusals();
    if (stats.packets().received() > 0 || refused.forged() + refused.plain() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        !decrypts
            ? "the stream is encrypted; give the sender's --passphrase"
            : refused.forged() > 0
                ? "the passphrase is not the one that the stream is encrypted with"
                : "the stream is not encrypted; give the sender the same --passphrase");
  }

  private static String relayedSecond(ReceiverStats before, ReceiverStats now) {
    long lost = Math.max(0, now.packets().lost() - before.packets().lost());
    long sent = lost + now.packets().received() - before.packets().received();
    return String.format(
        Locale.ROOT,
        "%5d handed on  %5.0f kbit/s  lost %4.1f%%  after repair %5.2f%%",
        now.relayed().forwarded() - before.relayed().forwarded(),
        (now.wireBytes() - before.wireBytes()) * 8 / 1000.0,
        percent(lost, sent),
        percent(now.relayed().missed() - before.relayed().missed(), sent));
  }

  static String relaySummary(ReceiverStats stats) {
    return String.format(
        Locale.ROOT,
        "%d handed on; %d of %d packets were lost, and %d still missing at their time",
        stats.relayed().forwarded(),
        stats.packets().lost(),
        stats.packets().lost() + stats.packets().received(),
        stats.relayed().missed());
  }

  static String summary(ReceiverStats stats) {
    ReceiverStats.Packets packets = stats.packets();
    return String.format(
            Locale.ROOT,
            "%d frames (%d frozen, %d late), %.0f kbit/s sent, %d of %d packets lost",
            stats.frames().shown(),
            stats.frames().frozen(),
            stats.frames().late(),
            stats.wireKbps(),
            packets.lost(),
            packets.lost() + packets.received())
        + quality(", ", stats.score(), stats.meanEstimate())
        + delay(", ", stats.timeliness().delay());
  }

  private static String delay(String gap, DelayMeter.Percentiles delay) {
    return Double.isNaN(delay.p50())
        ? ""
        : String.format(Locale.ROOT, "%sdelay %.0f ms", gap, delay.p50());
  }

  private static String quality(String gap, Score score, Score estimate) {
    if (score.frames() == 0 && estimate.frames() > 0) {
      return String.format(Locale.ROOT, "%sPSNR about %.1f dB (estimated)", gap, estimate.psnrY());
    }
    return score.frames() == 0
        ? ""
        : String.format(
            Locale.ROOT, "%sPSNR %.2f dB%sSSIM %.4f", gap, score.psnrY(), gap, score.ssim());
  }

  private static long macroblocks(ReceiverStats stats) {
    return stats.macroblocks().values().stream().mapToLong(Long::longValue).sum();
  }

  private static double percent(long part, long whole) {
    return 100.0 * part / Math.max(1, whole);
  }
}
