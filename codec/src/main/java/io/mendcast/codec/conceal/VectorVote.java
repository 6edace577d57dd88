package io.mendcast.codec.conceal;

import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;

/** Collects vectors and finds their consensus, which a few wild ones cannot move. */
final class VectorVote {
  private final int[] xs;
  private final int[] ys;
  private int count;

  VectorVote(int capacity) {
    xs = new int[capacity];
    ys = new int[capacity];
  }

  void add(int vector) {
    if (vector != MotionField.UNKNOWN) {
      xs[count] = Vectors.x(vector);
      ys[count++] = Vectors.y(vector);
    }
  }

  /** Returns the interquartile mean, or {@code fallback} without votes, and starts a new vote. */
  int close(int fallback) {
    int result = count == 0 ? fallback : Vectors.of(middleMean(xs), middleMean(ys));
    count = 0;
    return result;
  }

  private int middleMean(int[] values) {
    Arrays.sort(values, 0, count);
    int dropped = (count + 1) / 4;
    int sum = 0;
    for (int i = dropped; i < count - dropped; i++) {
      sum += values[i];
    }
    return Math.round((float) sum / (count - 2 * dropped));
  }
}
