package io.mendcast.codec.h264.decode;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.codec.h264.header.SliceHeader;
import java.util.Optional;

/** A slice whose header has been read; {@code data} stands at its first macroblock. */
record OpenSlice(SliceHeader header, BitReader data, boolean cutShort) {
  /** Opens {@code unit} if it is a slice and its header is legal. */
  static Optional<OpenSlice> of(byte[] unit, ParameterSets sets) {
    if (!Nal.isSlice(unit) && Nal.type(unit) != Nal.PARTITION_A) {
      return Optional.empty();
    }
    try {
      BitReader in = Nal.open(unit);
      return Optional.of(new OpenSlice(SliceHeader.read(unit, in, sets), in, Nal.isCutShort(unit)));
    } catch (SyntaxException damaged) {
      return Optional.empty();
    }
  }

  boolean isRedundant() {
    return header.redundantCount() > 0;
  }
}
