package io.mendcast.resilience;

import java.util.List;
import java.util.Optional;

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

  /** What has been recovered so far of a picture's lost slices. */
  List<RecoveredSlice> forPicture(long number);

  /** The hidden bits read since the last call. */
  int takeExtractedBits();
}
