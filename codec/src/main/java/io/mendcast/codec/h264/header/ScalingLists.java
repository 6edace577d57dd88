package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The scaling lists of a parameter set (7.3.2.1.1.1), in scan order: Y, Cb and Cr of intra 4x4
 * blocks, the same of inter blocks, and Y of intra and inter 8x8 blocks.
 *
 * @param lists none if the set has no matrix; an empty one falls back on another (Table 7-2)
 */
public record ScalingLists(List<List<Integer>> lists) {
  public static final ScalingLists ABSENT = new ScalingLists(List.of());
  public static final int COUNT = 8;

  /** Tables 7-3 and 7-4: intra and inter 4x4, then intra and inter 8x8. */
  private static final List<List<Integer>> DEFAULTS =
      Stream.of(
              "6 13 13 20 20 20 28 28 28 28 32 32 32 37 37 42",
              "10 14 14 20 20 20 24 24 24 24 27 27 27 30 30 34",
              "6 10 10 13 11 13 16 16 16 16 18 18 18 18 18 23 23 23 23 23 23 25 25 25 25 25 25 25 27 27 27 27"
                  + " 27 27 27 27 29 29 29 29 29 29 29 31 31 31 31 31 31 33 33 33 33 33 36 36 36 36 38 38 38 40 40 42",
              "9 13 13 15 13 15 17 17 17 17 19 19 19 19 19 21 21 21 21 21 21 22 22 22 22 22 22 22 24 24 24 24"
                  + " 24 24 24 24 25 25 25 25 25 25 25 27 27 27 27 27 27 28 28 28 28 28 30 30 30 30 32 32 32 33 33 35")
          .map(list -> Stream.of(list.split(" ", -1)).map(Integer::valueOf).toList())
          .toList();

  /** Reads the flag that announces a matrix, and its first {@code count} lists. */
  static ScalingLists read(BitReader in, int count) {
    return in.flag()
        ? new ScalingLists(
            IntStream.range(0, COUNT)
                .mapToObj(
                    index -> index < count && in.flag() ? readList(in, index) : List.<Integer>of())
                .toList())
        : ABSENT;
  }

  private static List<Integer> readList(BitReader in, int index) {
    List<Integer> weights = new ArrayList<>();
    for (int last = 8, next = 8; weights.size() < size(index); weights.add(last)) {
      next = next == 0 ? 0 : (last + in.se(-128, 127, "delta_scale")) & 255;
      if (next == 0 && weights.isEmpty()) {
        return defaultList(index);
      }
      last = next == 0 ? last : next;
    }
    return List.copyOf(weights);
  }

  /** The weights that hold for pictures with these parameter sets. */
  public static List<Integer> weights(ScalingLists sps, ScalingLists pps, int index) {
    if (pps.lists.isEmpty()) {
      return sps.lists.isEmpty()
          ? Collections.nCopies(size(index), 16)
          : weights(ABSENT, sps, index);
    }
    if (!pps.lists.get(index).isEmpty()) {
      return pps.lists.get(index);
    }
    if (index < 6 && index % 3 != 0) {
      return weights(sps, pps, index - 1);
    }
    return sps.lists.isEmpty() ? defaultList(index) : weights(ABSENT, sps, index);
  }

  private static List<Integer> defaultList(int index) {
    return DEFAULTS.get(index < 6 ? index / 3 : index - 4);
  }

  private static int size(int index) {
    return index < 6 ? 16 : 64;
  }
}
