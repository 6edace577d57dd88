package io.mendcast.app.console;

import io.mendcast.client.ShownFrame;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Joins what several receivers show of each source picture with that picture. Thread-safe. */
public final class Lockstep {
  /** How many pictures a receiver may be ahead before a silent one counts as frozen. */
  static final int MAX_LEAD = 15;

  /** Takes the tiles of one source picture. */
  interface Audience {
    void show(long sourceIndex, List<byte[]> tiles);
  }

  private final VideoSource source;
  private final Picture original;
  private final BooleanSupplier isWatched;
  private final Audience audience;
  private final List<Lane> lanes = new ArrayList<>();
  private long position = -1;

  Lockstep(VideoSource source, BooleanSupplier isWatched, Audience audience) {
    this.source = source;
    this.isWatched = isWatched;
    this.audience = audience;
    original = source.format().newPicture();
  }

  /** Adds a receiver, to the right of the others, and returns its viewer. */
  public synchronized Consumer<ShownFrame> addViewer() {
    Lane lane = new Lane();
    lanes.add(lane);
    return frame -> accept(lane, frame);
  }

  private synchronized void accept(Lane lane, ShownFrame frame) {
    lane.add(frame.sourceIndex(), isWatched.getAsBoolean() ? Tile.of(frame) : Tile.blank());
    while (lanes.stream().noneMatch(each -> each.waiting.isEmpty())
        || lane.waiting.size() > MAX_LEAD) {
      release(lanes.stream().mapToLong(Lane::nextIndex).min().orElseThrow());
    }
  }

  private void release(long index) {
    List<byte[]> tiles = new ArrayList<>();
    lanes.forEach(lane -> tiles.add(lane.take(index)));
    if (index > position) {
      readUpTo(index);
      if (isWatched.getAsBoolean()) {
        tiles.add(0, Tile.of(original, source.format().display(), false, null));
        audience.show(index, tiles);
      }
    }
  }

  private void readUpTo(long index) {
    try {
      while (position < index && source.read(original)) {
        position++;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Shown {
    final long index;
    final byte[] tile;

    Shown(long index, byte[] tile) {
      this.index = index;
      this.tile = tile;
    }
  }

  private static final class Lane {
    final Deque<Shown> waiting = new ArrayDeque<>();
    private byte[] latest = Tile.blank();

    void add(long index, byte[] tile) {
      waiting.add(new Shown(index, tile));
    }

    long nextIndex() {
      return waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().index;
    }

    byte[] take(long index) {
      if (nextIndex() != index) {
        return Tile.frozen(latest);
      }
      latest = waiting.remove().tile;
      return latest;
    }
  }
}
