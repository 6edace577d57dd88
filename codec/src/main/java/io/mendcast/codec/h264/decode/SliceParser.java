package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.slice.SliceDataReader;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses slices one by one, for a scheme that works on their syntax and needs no pictures. */
public final class SliceParser {
  /**
   * A slice in a model that is valid until the next is parsed. Vectors are left as differences.
   *
   * @param whole whether it was read to its end with no error
   */
  public record Parsed(Macroblocks mbs, Slice slice, boolean whole) {}

  private final ParameterSets sets = new ParameterSets();
  private @Nullable Macroblocks mbs;
  private @Nullable SliceDataReader reader;

  /** Takes any unit of a stream, and returns it parsed if it is a slice with a legal header. */
  public Optional<Parsed> parse(byte[] unit) {
    sets.accept(unit);
    return OpenSlice.of(unit, sets).map(this::parse);
  }

  private Parsed parse(OpenSlice open) {
    Geometry geometry = open.header().sps().geometry();
    if (mbs == null
        || reader == null
        || mbs.widthInMbs != geometry.widthInMbs()
        || mbs.heightInMbs != geometry.heightInMbs()) {
      mbs = new Macroblocks(geometry.widthInMbs(), geometry.heightInMbs());
      reader = new SliceDataReader(mbs);
    }
    int endMb = reader.read(open.data(), open.header(), mbs.count(), open.cutShort());
    return new Parsed(
        mbs,
        new Slice(open.header(), endMb, ReferenceLists.NONE),
        reader.wasWhole() && !open.cutShort());
  }
}
