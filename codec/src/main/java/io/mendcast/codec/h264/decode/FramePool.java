package io.mendcast.codec.h264.decode;

import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.codec.h264.model.ColocatedMotion;
import io.mendcast.codec.h264.model.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The frames of one sequence, each with what later pictures and concealment need to know of it. */
final class FramePool {
  /** A frame and its motion. */
  static final class Buffer {
    final TrackedFrame picture;
    private @Nullable ColocatedMotion colocated;

    /** The distance in POC that the picture's motion field covers. */
    int span = 2;

    private Buffer(Geometry geometry) {
      picture = new TrackedFrame(geometry.widthInMbs(), geometry.heightInMbs());
    }

    ColocatedMotion colocated() {
      colocated = colocated != null ? colocated : new ColocatedMotion(picture.damage.size());
      return colocated;
    }

    /** A Baseline stream has no B slices, and so keeps no motion for them. */
    Reference asReference(int poc, int frameNum, Sps sps) {
      return new Reference(
          picture.frame, poc, false, frameNum, sps.isBaseline() ? null : colocated());
    }
  }

  private final Geometry geometry;
  private final List<Buffer> buffers = new ArrayList<>();

  FramePool(Geometry geometry) {
    this.geometry = geometry;
  }

  Buffer take(Predicate<Buffer> isBusy) {
    for (Buffer buffer : buffers) {
      if (!isBusy.test(buffer)) {
        return buffer;
      }
    }
    Buffer added = new Buffer(geometry);
    buffers.add(added);
    return added;
  }

  Buffer of(Reference reference) {
    return buffers.stream()
        .filter(buffer -> buffer.picture.frame == reference.frame())
        .findFirst()
        .orElseThrow();
  }
}
