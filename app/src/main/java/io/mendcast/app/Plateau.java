package io.mendcast.app;

/** Tells when the time for a repeated piece of work has stopped falling. Reads no clock. */
final class Plateau {
  private static final long WINDOW_NANOS = 500_000_000;
  private static final double PROGRESS = 0.9;

  /** Slow code also runs at a steady pace while it waits for the compiler, so that must be idle. */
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
