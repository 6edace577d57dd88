package io.mendcast.app.warmup;

import io.mendcast.app.cli.Failures;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Repeats a {@link WarmUpStream} before the first live frame, until it gets no faster. Vector code
 * is far slower than scalar code until the JIT has compiled it.
 */
public final class JitWarmUp {
  /** A receiver spends most of its time on H.264, the usual and the costlier codec. */
  private static final int H263_ROUNDS = 4;

  /** Of {@link WarmUpStream#load}: a sender that gets so far can gain the rest while it runs. */
  private static final double AMPLE_LOAD = 0.9;

  /**
   * A hurried program starts at this age, unless a sender's load shows that the kernels are not
   * compiled.
   */
  private static final Duration HURRIED_START = Duration.ofMillis(1550);

  private static final double UNCOMPILED_LOAD = 4;

  private static final Duration USUAL_LIMIT = Duration.ofSeconds(6);

  private static final List<Profile> BOTH_PROFILES = List.of(Profile.BASELINE, Profile.HIGH);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      defaultValue = "${sys:mendcast.warmup}",
      description =
          "The most time to spend on getting up to speed before the first frame (default: 6s, but send starts as soon as it can keep up at a lower effort).")
  private @Nullable Duration longest;

  private volatile boolean stopping;

  public void forSending(VideoFormat format, EncoderSettings settings, SchemeSpec scheme) {
    BooleanSupplier isOver = startTimer(!isHurried());
    WarmUpStream stream = new WarmUpStream(format, settings, scheme, isOver);
    stream.send();
    repeat(stream::encode, () -> isOver.getAsBoolean() || isReady(stream.load()));
  }

  private boolean isReady(double load) {
    return (isHurried() && load < AMPLE_LOAD) || (load < UNCOMPILED_LOAD && isStartDue());
  }

  /** Ends early once there {@code isRealWork}, which warms up as well and cannot wait. */
  public void forReceiving(Concealment concealment, boolean scoring, BooleanSupplier isRealWork) {
    BooleanSupplier timeIsUp = startTimer(true);
    BooleanSupplier isOver = () -> timeIsUp.getAsBoolean() || isRealWork.getAsBoolean();
    List<WarmUpStream> streams =
        BOTH_PROFILES.stream().map(profile -> WarmUpStream.ofUsualStream(profile, isOver)).toList();
    streams.forEach(WarmUpStream::send);
    WarmUpStream other = WarmUpStream.ofH263Stream(isOver);
    other.send();
    for (int round = 0; round < H263_ROUNDS; round++) {
      other.receive(concealment, false);
    }
    repeat(() -> streams.forEach(stream -> stream.receive(concealment, scoring)), isOver);
  }

  /** For each scheme, with its settings. */
  public void forBoth(
      VideoFormat format, Map<SchemeSpec, EncoderSettings> codings, Concealment concealment) {
    BooleanSupplier isOver = startTimer(true);
    List<WarmUpStream> streams =
        codings.entrySet().stream()
            .map(coding -> new WarmUpStream(format, coding.getValue(), coding.getKey(), isOver))
            .toList();
    repeat(
        () ->
            streams.forEach(
                stream -> {
                  stream.send();
                  stream.receive(concealment, true);
                }),
        isOver);
  }

  /** May be called from any thread. */
  public void stop() {
    stopping = true;
  }

  /** Whether a program whose stream waits for it should now start. */
  public boolean isStartDue() {
    return isHurried() && KernelWarmUp.age().compareTo(HURRIED_START) > 0;
  }

  /** Whether a sender starts before the JIT is done, as it does by default. */
  public boolean isHurried() {
    return longest == null;
  }

  private BooleanSupplier startTimer(boolean announces) {
    Duration limit = Objects.requireNonNullElse(longest, USUAL_LIMIT);
    if (announces && limit.toSeconds() > 0) {
      Failures.tell(command.commandLine(), "warming up for at most " + limit.toSeconds() + " s");
    }
    long startNanos = System.nanoTime();
    return () -> stopping || System.nanoTime() - startNanos >= limit.toNanos();
  }

  private static void repeat(Runnable round, BooleanSupplier isOver) {
    Plateau plateau = new Plateau();
    boolean warm = false;
    while (!warm && !isOver.getAsBoolean()) {
      long compiledNanos = compilerNanos();
      long startNanos = System.nanoTime();
      round.run();
      long roundNanos = System.nanoTime() - startNanos;
      warm = plateau.isReachedAfter(roundNanos, compilerNanos() - compiledNanos);
    }
  }

  private static long compilerNanos() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? TimeUnit.MILLISECONDS.toNanos(jit.getTotalCompilationTime())
        : 0;
  }

  /** Tells when the time for a repeated piece of work has stopped falling. Reads no clock. */
  static final class Plateau {
    private static final long WINDOW_NANOS = 500_000_000;
    private static final double PROGRESS = 0.9;

    /**
     * Slow code also runs at a steady pace while it waits for the compiler, so that must be idle.
     */
    private static final double IDLE_SHARE = 0.25;

    private double bestNanos = Double.POSITIVE_INFINITY;
    private long steadyNanos;
    private long compilingNanos;

    /** Takes one more round, and the time that the JIT has worked during it. */
    boolean isReachedAfter(long roundNanos, long compilerNanos) {
      steadyNanos += roundNanos;
      compilingNanos += compilerNanos;
      boolean faster = roundNanos < PROGRESS * bestNanos;
      if (faster || compilingNanos > IDLE_SHARE * WINDOW_NANOS) {
        bestNanos = faster ? roundNanos : bestNanos;
        steadyNanos = 0;
        compilingNanos = 0;
      }
      return steadyNanos >= WINDOW_NANOS;
    }
  }
}
