package io.mendcast.proto.rtp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Keeps an H.264 stream's latest SPS and PPS, for those who join at a keyframe that lacks them. */
public final class ParameterSetCache {
  private static final int IDR_SLICE = 5;
  private static final int SPS = 7;
  private static final int PPS = 8;
  private static final int DELIMITER = 9;
  private static final int MAX_SETS = 32;

  private List<byte[]> sets = List.of();

  public List<byte[]> sets() {
    return sets;
  }

  /**
   * Takes one picture's units, and returns them with the sets in front if it is a keyframe that has
   * none.
   */
  public List<byte[]> complete(List<byte[]> units) {
    List<byte[]> own = units.stream().filter(unit -> is(unit, SPS) || is(unit, PPS)).toList();
    boolean hasSps = own.stream().anyMatch(unit -> is(unit, SPS));
    sets =
        Stream.concat(
                hasSps
                    ? Stream.empty()
                    : sets.stream()
                        .filter(old -> own.stream().noneMatch(unit -> Arrays.equals(unit, old))),
                own.stream())
            .limit(MAX_SETS)
            .toList();
    if (hasSps || units.stream().noneMatch(unit -> is(unit, IDR_SLICE))) {
      return units;
    }
    List<byte[]> completed = new ArrayList<>(units);
    completed.addAll(is(units.get(0), DELIMITER) ? 1 : 0, sets);
    return completed;
  }

  /** Whether decoding can start with these units. */
  public static boolean opensSequence(List<byte[]> units) {
    return units.stream().anyMatch(unit -> is(unit, SPS));
  }

  private static boolean is(byte[] unit, int type) {
    return unit.length > 0 && H264Payload.type(unit) == type;
  }
}
