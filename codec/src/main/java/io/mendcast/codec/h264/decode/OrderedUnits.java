package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.video.FrameRate;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The pictures of an Annex B file in decoding order, undecoded, each with its place in display
 * order.
 */
public final class OrderedUnits {
  /** No picture is displayed before one that is decoded so much earlier. */
  private static final int LOOKAHEAD = 33;

  /** A picture's NAL units. */
  public record Entry(List<byte[]> units, long displayIndex) {}

  private record Read(List<byte[]> units, long order) {}

  private final AccessUnits accessUnits;
  private final PocDecoder pocs = new PocDecoder();
  private final Deque<Read> ahead = new ArrayDeque<>();
  private final Deque<Long> behind = new ArrayDeque<>();
  private Optional<FrameRate> frameRate = Optional.empty();
  private long epoch;
  private long given;

  public OrderedUnits(InputStream in) {
    accessUnits = new AccessUnits(in);
  }

  /** The rate that the pictures read so far state. */
  public Optional<FrameRate> frameRate() {
    return frameRate;
  }

  public Optional<Entry> next() throws IOException {
    while (ahead.size() < LOOKAHEAD) {
      AccessUnits.AccessUnit unit = accessUnits.next();
      if (unit == null) {
        break;
      }
      SliceHeader header = unit.header();
      frameRate = frameRate.or(() -> Optional.ofNullable(header.sps().vui().frameRate()));
      epoch += header.picture().idr() || header.marking().dropsAll() ? 1 : 0;
      pocs.next(header);
      ahead.add(new Read(unit.units(), (epoch << 33) + pocs.last()));
    }
    Read read = ahead.poll();
    if (read == null) {
      return Optional.empty();
    }
    long index =
        given++
            + ahead.stream().filter(later -> later.order < read.order).count()
            - behind.stream().filter(earlier -> earlier > read.order).count();
    behind.add(read.order);
    if (behind.size() > LOOKAHEAD) {
      behind.remove();
    }
    return Optional.of(new Entry(read.units, index));
  }
}
