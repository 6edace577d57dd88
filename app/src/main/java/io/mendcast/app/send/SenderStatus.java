package io.mendcast.app.send;

import io.mendcast.proto.v1.QualityReport;
import io.mendcast.server.Feedback;
import io.mendcast.server.LiveSender;
import io.mendcast.server.SenderStats;
import io.mendcast.server.protect.ProtectionStats;
import java.util.Locale;
import java.util.Optional;

/** The sender's status line, about the second since the previous one. */
final class SenderStatus {
  private static final int SECONDS_UNTIL_SILENT = 3;

  private final LiveSender sender;
  private SenderStats before;
  private long codingNanosBefore;
  private long slowBefore;
  private int seconds;
  private int silentSeconds = SECONDS_UNTIL_SILENT;

  SenderStatus(LiveSender sender) {
    this.sender = sender;
    before = sender.stats();
  }

  String nextLine() {
    SenderStats now = sender.stats();
    long codingNanos = sender.codingNanos();
    long pictures = now.coding().pictures() - before.coding().pictures();
    String line =
        String.format(
            Locale.ROOT,
            "%4d s  %3d fps  %5d kbit/s  QP %4.1f  %4.1f ms/frame",
            ++seconds,
            pictures,
            (now.wireBytes() - before.wireBytes()) * 8 / 1000,
            now.coding().qp(),
            (codingNanos - codingNanosBefore) / 1e6 / Math.max(1, pictures));
    long dropped = now.droppedFrames() - before.droppedFrames();
    long reduced = now.effort().reducedFrames() - before.effort().reducedFrames();
    silentSeconds = now.feedback().reports() > before.feedback().reports() ? 0 : silentSeconds + 1;
    long slow = Math.min(dropped, sender.framesTooSlow() - slowBefore);
    slowBefore += slow;
    before = now;
    codingNanosBefore = codingNanos;
    return line
        + (reduced > 0 ? "  " + reduced + " at lower effort" : "")
        + (slow > 0 ? "  " + slow + " dropped (too slow)" : "")
        + (dropped > slow ? "  " + (dropped - slow) + " skipped (link full)" : "")
        + " | "
        + farEnd(now.feedback())
        + (now.protection().reason() == ProtectionStats.Reason.OFF
            ? ""
            : " | " + now.protection().describe());
  }

  private String farEnd(Feedback feedback) {
    Optional<Throwable> failure = sender.sendFailure();
    if (failure.isPresent()) {
      return "cannot send: " + failure.get().getMessage();
    }
    if (silentSeconds >= SECONDS_UNTIL_SILENT) {
      return "no report from a receiver";
    }
    return "receiver:"
        + feedback
            .reception()
            .map(block -> String.format(Locale.ROOT, " %4.1f%% lost", block.fractionLost() / 2.56))
            .orElse("")
        + feedback.roundTrip().map(time -> "  " + time.toMillis() + " ms round trip").orElse("")
        + feedback
            .quality()
            .filter(QualityReport::hasPsnrY)
            .map(report -> String.format(Locale.ROOT, "  %.1f dB", report.getPsnrY()))
            .orElse("");
  }
}
