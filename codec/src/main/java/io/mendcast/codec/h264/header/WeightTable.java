package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * pred_weight_table (7.3.3.2).
 *
 * @param weights by list, then by ref_idx, then for Y, Cb and Cr
 */
public record WeightTable(List<List<List<Weight>>> weights) {
  /** A sample becomes {@code sample * factor >> shift}, rounded, plus {@code offset}. */
  public record Weight(int factor, int shift, int offset) {
    public boolean isNeutral() {
      return factor == 1 << shift && offset == 0;
    }
  }

  static WeightTable read(BitReader in, int... listLengths) {
    int lumaShift = in.ue(7, "luma_log2_weight_denom");
    int chromaShift = in.ue(7, "chroma_log2_weight_denom");
    return new WeightTable(
        IntStream.of(listLengths)
            .mapToObj(
                length ->
                    Stream.generate(() -> readEntry(in, lumaShift, chromaShift))
                        .limit(length)
                        .toList())
            .toList());
  }

  private static List<Weight> readEntry(BitReader in, int lumaShift, int chromaShift) {
    Weight luma = readWeight(in, in.flag(), lumaShift);
    boolean hasChroma = in.flag();
    return List.of(
        luma, readWeight(in, hasChroma, chromaShift), readWeight(in, hasChroma, chromaShift));
  }

  private static Weight readWeight(BitReader in, boolean present, int shift) {
    return present
        ? new Weight(in.se(-128, 128, "weight"), shift, in.se(-128, 127, "offset"))
        : new Weight(1 << shift, shift, 0);
  }
}
