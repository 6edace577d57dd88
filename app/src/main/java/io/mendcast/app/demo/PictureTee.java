package io.mendcast.app.demo;

import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Reads a source once for several readers, each at its own pace, so that even a camera can be sent
 * twice and scored against. Thread-safe.
 */
final class PictureTee {
  private final VideoSource source;
  private final long mostFrames;
  private volatile int longestLag;
  private final List<Branch> branches = new ArrayList<>();
  private final Deque<Picture> lent = new ArrayDeque<>();
  private final Object reading = new Object();
  private long framesRead;
  private boolean ended;

  /**
   * Splits the first {@code mostFrames} of the source.
   *
   * @param longestLag a reader that is more pictures behind gets no samples for the older ones
   */
  PictureTee(VideoSource source, long mostFrames, int longestLag) {
    this.source = source;
    this.mostFrames = mostFrames;
    this.longestLag = longestLag;
  }

  /** Adds a reader. Call it before any of them reads. */
  VideoSource branch() {
    return add(new Branch(false));
  }

  /** Adds a reader that stays on the last picture at the end, as a receiver's screen does. */
  VideoSource endlessBranch() {
    return add(new Branch(true));
  }

  void allowLag(int pictures) {
    longestLag = pictures;
  }

  /** Ends the present readers, so that new ones can go on from the source's next picture. */
  void dropBranches() {
    synchronized (reading) {
      branches.clear();
    }
  }

  private Branch add(Branch branch) {
    synchronized (reading) {
      branches.add(branch);
    }
    return branch;
  }

  private void readFor(Branch asking) throws IOException {
    synchronized (reading) {
      if (!ended && asking.isEmpty() && branches.contains(asking)) {
        Picture picture = nextPicture();
        ended = framesRead++ == mostFrames || !source.read(picture);
        if (!ended) {
          branches.forEach(branch -> branch.add(picture));
        }
      }
    }
  }

  /** Each branch holds only the newest pictures, so one older than the longest queue is free. */
  private Picture nextPicture() {
    int held = branches.stream().mapToInt(Branch::size).max().orElse(0);
    Picture picture = lent.size() > held ? lent.remove() : source.format().newPicture();
    lent.add(picture);
    return picture;
  }

  private final class Branch implements VideoSource {
    private final boolean endless;
    private final Deque<Picture> waiting = new ArrayDeque<>();
    private long missed;

    Branch(boolean endless) {
      this.endless = endless;
    }

    @Override
    public VideoFormat format() {
      return source.format();
    }

    @Override
    public boolean read(Picture into) throws IOException {
      if (isEmpty()) {
        readFor(this);
      }
      return take(into) || endless;
    }

    @Override
    public void close() {}

    private synchronized boolean isEmpty() {
      return waiting.isEmpty();
    }

    private synchronized int size() {
      return waiting.size();
    }

    private synchronized void add(Picture picture) {
      waiting.add(picture);
      if (waiting.size() > longestLag) {
        waiting.remove();
        missed++;
      }
    }

    private synchronized boolean take(Picture into) {
      if (waiting.isEmpty()) {
        return false;
      }
      if (missed > 0) {
        missed--;
      } else {
        into.copyFrom(waiting.remove());
      }
      return true;
    }
  }
}
