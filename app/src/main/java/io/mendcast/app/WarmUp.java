package io.mendcast.app;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Repeats a {@link Rehearsal} before the first live frame, until it gets no faster. Vector code is
 * far slower than scalar code until the JIT has compiled it.
 */
final class WarmUp {
  /** A receiver spends most of its time on H.264, the usual and the costlier codec. */
  private static final int H263_ROUNDS = 4;

  /** A sender that is so many times as fast as it must be can gain the rest while it runs. */
  private static final int AMPLE_SPEED = 3;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      defaultValue = "${sys:mendcast.warmup:-8s}",
      description =
          "The most time to spend on getting up to speed before the first frame (default: ${DEFAULT-VALUE}).")
  private Duration longest;

  private volatile boolean stopping;

  void forSending(VideoFormat format, EncoderSettings settings, SchemeSpec scheme) {
    BooleanSupplier isOver = startTimer();
    Rehearsal rehearsal = new Rehearsal(format, settings, scheme, isOver);
    repeat(rehearsal::send, rehearsal.liveNanos() / AMPLE_SPEED, isOver);
  }

  /** Ends early once there {@code isRealWork}, which warms up as well and cannot wait. */
  void forReceiving(Concealment concealment, boolean scoring, BooleanSupplier isRealWork) {
    BooleanSupplier timeIsUp = startTimer();
    BooleanSupplier isOver = () -> timeIsUp.getAsBoolean() || isRealWork.getAsBoolean();
    Rehearsal rehearsal = Rehearsal.ofUsualStream(isOver);
    rehearsal.send();
    Rehearsal other = Rehearsal.ofH263Stream(isOver);
    other.send();
    for (int round = 0; round < H263_ROUNDS; round++) {
      other.receive(concealment, false);
    }
    repeat(() -> rehearsal.receive(concealment, scoring), 0, isOver);
  }

  void forBoth(
      VideoFormat format, EncoderSettings settings, SchemeSpec scheme, Concealment concealment) {
    BooleanSupplier isOver = startTimer();
    Rehearsal rehearsal = new Rehearsal(format, settings, scheme, isOver);
    repeat(
        () -> {
          rehearsal.send();
          rehearsal.receive(concealment, true);
        },
        0,
        isOver);
  }

  /** May be called from any thread. */
  void stop() {
    stopping = true;
  }

  private BooleanSupplier startTimer() {
    if (longest.toSeconds() > 0) {
      Failures.tell(command.commandLine(), "warming up for at most " + longest.toSeconds() + " s");
    }
    long startNanos = System.nanoTime();
    return () -> stopping || System.nanoTime() - startNanos >= longest.toNanos();
  }

  private static void repeat(Runnable round, long ampleNanos, BooleanSupplier isOver) {
    Plateau plateau = new Plateau();
    boolean warm = false;
    while (!warm && !isOver.getAsBoolean()) {
      long compiledNanos = compilerNanos();
      long startNanos = System.nanoTime();
      round.run();
      long roundNanos = System.nanoTime() - startNanos;
      warm =
          roundNanos < ampleNanos
              || plateau.isReachedAfter(roundNanos, compilerNanos() - compiledNanos);
    }
  }

  private static long compilerNanos() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? TimeUnit.MILLISECONDS.toNanos(jit.getTotalCompilationTime())
        : 0;
  }
}
