package io.mendcast.codec.kernel;

import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shapes of the kernels.
 *
 * <p>Java 17's JIT turns vector code into instructions only while no vector crosses a call and the
 * API's shared methods have seen one shape. So kernels have no helpers that take vectors, and all
 * arithmetic is {@link #WIDE}: a narrower block computes spare lanes and discards them, which takes
 * no longer. The narrow shapes only load and store.
 */
final class Shapes {
  /** 16 samples, or 8 on a processor with 128-bit vectors. */
  static final VectorSpecies<Short> WIDE =
      ShortVector.SPECIES_PREFERRED.length() >= 16
          ? ShortVector.SPECIES_256
          : ShortVector.SPECIES_128;

  static final int LANES = WIDE.length();
  static final VectorSpecies<Short> EIGHT = ShortVector.SPECIES_128;
  static final VectorSpecies<Short> FOUR = ShortVector.SPECIES_64;

  // Stores do see several shapes. A cast to one of these tells the JIT which it has at hand.
  static final Class<? extends ShortVector> WIDE_TYPE = ShortVector.zero(WIDE).getClass();

  static final Class<? extends ShortVector> EIGHT_TYPE = ShortVector.zero(EIGHT).getClass();
  static final Class<? extends ShortVector> FOUR_TYPE = ShortVector.zero(FOUR).getClass();

  /** Loaded at 16 - n, the first n lanes are all ones. */
  static final short[] FIRST_LANES = new short[32];

  /** Keeps another 16 bits of each long, so that one reduction packs a field of each. */
  static final short[] OWN_FIELDS = {-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1};

  static {
    Arrays.fill(FIRST_LANES, 0, 16, (short) -1);
  }

  private Shapes() {}

  /** A vector that repeats a pattern. */
  static ShortVector repeat(int... pattern) {
    short[] lanes = new short[LANES];
    for (int i = 0; i < LANES; i++) {
      lanes[i] = (short) pattern[i % pattern.length];
    }
    return ShortVector.fromArray(WIDE, lanes, 0);
  }
}
