package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.codec.h264.header.SliceHeader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups the NAL units of a byte stream by picture (7.4.1.2). */
public final class AccessUnits {
  /** Bounds the memory that a stream without pictures can take. */
  private static final int MAX_BYTES = 1 << 26;

  /** The units of one picture, and the header of its first slice. */
  public record AccessUnit(List<byte[]> units, SliceHeader header) {}

  private final AnnexB stream;
  private final ParameterSets sets = new ParameterSets();
  private List<byte[]> units = new ArrayList<>();
  private long bytes;
  private int unitsToLastSlice;
  private @Nullable SliceHeader first;

  public AccessUnits(InputStream in) {
    stream = new AnnexB(in);
  }

  public @Nullable AccessUnit next() throws IOException {
    for (byte[] unit = stream.next(); unit != null; unit = stream.next()) {
      sets.accept(unit);
      SliceHeader header = OpenSlice.of(unit, sets).map(OpenSlice::header).orElse(null);
      AccessUnit complete = header != null && startsPicture(header) ? close() : null;
      if ((header != null || Nal.isParameterSet(unit) || Nal.type(unit) == Nal.SEI)
          && bytes < MAX_BYTES) {
        units.add(unit);
        bytes += unit.length + 32;
      }
      if (header != null) {
        first = first == null ? header : first;
        unitsToLastSlice = units.size();
      }
      if (complete != null) {
        return complete;
      }
    }
    return close();
  }

  private boolean startsPicture(SliceHeader header) {
    // The same start again shows a new picture where the ones in between, or their count, were
    // lost.
    return first != null
        && (!header.picture().equals(first.picture())
            || (header.firstMb() == first.firstMb()
                && header.redundantCount() == first.redundantCount()));
  }

  private @Nullable AccessUnit close() {
    if (first == null) {
      return null;
    }
    AccessUnit complete = new AccessUnit(units.subList(0, unitsToLastSlice), first);
    units = new ArrayList<>(units.subList(unitsToLastSlice, units.size()));
    bytes = 0;
    first = null;
    return complete;
  }
}
