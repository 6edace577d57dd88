package io.mendcast.codec.conceal;

import io.mendcast.codec.pixel.Vectors;

/**
 * The motion of a frame that follows a damaged one.
 *
 * @param distance 1 for the very next frame, and 0 for a B picture, whose motion is part of the
 *     damaged one's
 */
public record LaterMotion(MotionField motion, int distance) {
  /** The damaged frame's likely vector, on the line from the frame before to this one. */
  int between(int before, int later) {
    int step = Vectors.subtract(later, before);
    return Vectors.add(
        before,
        Vectors.of(
            Math.round(Vectors.x(step) / (distance + 1f)),
            Math.round(Vectors.y(step) / (distance + 1f))));
  }
}
