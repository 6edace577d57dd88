package io.mendcast.resilience;

import io.mendcast.codec.DamageMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The receiver's half of a scheme whose slices tell of earlier ones. */
public interface SliceRecovery {
  /** Takes parameter sets that are known to be sound. */
  void readHeaders(List<byte[]> parameterSets);

  /**
   * Reads units of one picture, in any order of pictures and as often as it likes.
   *
   * @return the picture's number, if they tell it
   */
  Optional<Long> read(List<byte[]> units);

  /** Whether a unit that has been read is a slice that is cut short or does not parse. */
  boolean isDamaged(byte[] unit);

  /** Marks the macroblocks in which these units, which have been read, carry hidden data. */
  void markHosts(List<byte[]> units, DamageMap damage);

  /** What has been recovered so far of a picture's lost slices. */
  List<RecoveredSlice> forPicture(long number);

  /**
   * A picture's units with its recovered slices. Of two slices that start alike a decoder takes the
   * first, so a damaged one comes last.
   */
  default List<byte[]> merge(List<byte[]> units, List<RecoveredSlice> recovered) {
    return recovered.isEmpty()
        ? units
        : Stream.of(
                units.stream().filter(unit -> !isDamaged(unit)),
                recovered.stream().map(RecoveredSlice::unit),
                units.stream().filter(this::isDamaged))
            .flatMap(each -> each)
            .toList();
  }

  /** The hidden bits read since the last call. */
  int takeExtractedBits();
}
