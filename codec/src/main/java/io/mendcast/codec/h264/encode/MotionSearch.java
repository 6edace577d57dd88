package io.mendcast.codec.h264.encode;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Vectors;

/**
 * Finds the vector of one block: likely candidates, a descent in whole samples, then in fractions.
 */
final class MotionSearch {
  private static final int MAX_DESCENT = 24;

  /** A match whose mean error is above this many times lambda may be a false minimum. */
  private static final int POOR_MATCH = 2;

  private static final int[] RING_X = {-1, 1, 0, 0, -1, 1, -1, 1};
  private static final int[] RING_Y = {0, 0, -1, 1, -1, 1, 1, -1};

  private final Plane source;
  private final HalfSamples halves;
  private final int lambda;
  private final int rounds;
  private final int goodCost;
  private final int verticalRange;

  private int minX;
  private int maxX;
  private int minY;
  private int maxY;

  private short[] reference;
  private int at;
  private int width;
  private int height;
  private int predictedX;
  private int predictedY;

  private int bestX;
  private int bestY;
  private int bestCost;

  MotionSearch(PictureTask task, HalfSamples halves) {
    source = task.source().luma;
    this.halves = halves;
    lambda = task.searchLambda();
    goodCost = lambda * task.effort().shortcuts().goodMatch();
    rounds = task.effort().subSampleRounds();
    verticalRange = task.header().sps().level().verticalVectorRange();
    reference = source.samples;
  }

  /** Limits vectors to those that keep the macroblock at {@code x, y} on the half-sample planes. */
  void enterMacroblock(int x, int y) {
    minX = 4 * Math.max(-HalfSamples.MARGIN - x, -1024);
    maxX = 4 * Math.min(source.width - 2 - x, 1023);
    minY = 4 * Math.max(-HalfSamples.MARGIN - y, -verticalRange);
    maxY = 4 * Math.min(source.height - 2 - y, verticalRange - 1);
  }

  boolean reaches(int vector) {
    return reaches(Vectors.x(vector), Vectors.y(vector));
  }

  private boolean reaches(int x, int y) {
    return (x - minX | maxX - x | y - minY | maxY - y) >= 0;
  }

  /**
   * Starts on the block at offset {@code blockAt}, with its predicted vector as first candidate.
   */
  void begin(Frame frame, int blockAt, int blockWidth, int blockHeight, int predicted) {
    reference = frame.luma.samples;
    at = blockAt;
    width = blockWidth;
    height = blockHeight;
    predictedX = Vectors.x(predicted);
    predictedY = Vectors.y(predicted);
    bestCost = Integer.MAX_VALUE;
    bestX = Integer.MAX_VALUE;
    consider(predicted);
  }

  /** Tries the whole-sample vector nearest to a candidate. */
  void consider(int vector) {
    int x = Math.max(minX, Math.min(maxX, Vectors.x(vector) + 2 & ~3));
    int y = Math.max(minY, Math.min(maxY, Vectors.y(vector) + 2 & ~3));
    if (x != bestX || y != bestY) {
      tryWhole(x, y);
    }
  }

  /** Descends from the best candidate; {@code wide} also looks further off if the match is poor. */
  void searchWhole(boolean wide) {
    descend();
    if (wide && bestCost > POOR_MATCH * lambda * width * height) {
      int before = bestCost;
      int x = bestX;
      int y = bestY;
      for (int radius = 8; radius <= 64; radius *= 2) {
        for (int i = 0; i < 8; i++) {
          tryWhole(x + radius * RING_X[i], y + radius * RING_Y[i]);
        }
      }
      if (bestCost < before) {
        descend();
      }
    }
  }

  private void descend() {
    int cameFrom = -1;
    for (int step = 0; step < MAX_DESCENT; step++) {
      int x = bestX;
      int y = bestY;
      int moved = -1;
      for (int i = 0; i < 4; i++) {
        if (i != cameFrom && tryWhole(x + 4 * RING_X[i], y + 4 * RING_Y[i])) {
          moved = i;
        }
      }
      if (moved < 0) {
        return;
      }
      cameFrom = moved ^ 1;
    }
  }

  /** Refines to quarter samples under the transformed error, and returns the cost. */
  int refine() {
    bestCost = Integer.MAX_VALUE;
    tryFraction(bestX, bestY);
    boolean nearPrediction =
        (predictedX != bestX || predictedY != bestY) && tryFraction(predictedX, predictedY);
    if (bestCost < goodCost) {
      return bestCost;
    }
    if (!nearPrediction) {
      refine(2, 1);
    }
    refine(1, rounds);
    return bestCost;
  }

  private void refine(int step, int maxRounds) {
    int cameFrom = -1;
    for (int round = 0; round < maxRounds; round++) {
      int x = bestX;
      int y = bestY;
      int moved = -1;
      for (int i = 0; i < (rounds > 2 ? 8 : 4); i++) {
        if (i != cameFrom && tryFraction(x + step * RING_X[i], y + step * RING_Y[i])) {
          moved = i;
        }
      }
      if (moved < 0) {
        return;
      }
      cameFrom = moved ^ 1;
    }
  }

  int vector() {
    return Vectors.of(bestX, bestY);
  }

  private boolean tryWhole(int x, int y) {
    return reaches(x, y)
        && keep(
            x,
            y,
            Kernels.DISTORTION.sad(
                source.samples,
                at,
                reference,
                at + (y >> 2) * source.stride + (x >> 2),
                source.stride,
                width,
                height));
  }

  private boolean tryFraction(int x, int y) {
    return reaches(x, y)
        && keep(
            x,
            y,
            Kernels.DISTORTION.satd(
                source.samples,
                at,
                reference,
                at + halves.first(x, y),
                at + halves.second(x, y),
                source.stride,
                width,
                height));
  }

  private boolean keep(int x, int y, int error) {
    int cost =
        error + lambda * (BitWriter.seBits(x - predictedX) + BitWriter.seBits(y - predictedY));
    if (cost >= bestCost) {
      return false;
    }
    bestCost = cost;
    bestX = x;
    bestY = y;
    return true;
  }
}
