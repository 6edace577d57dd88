package io.mendcast.video.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shapes of the kernels.
 *
 * <p>Java 17's JIT turns vector code into instructions only while no vector crosses a call and the
 * API has seen few shapes. So kernels have no helpers, and the shapes are those of the codec's.
 */
final class Shapes {
  private static final boolean WIDE = ShortVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
  static final VectorSpecies<Byte> BYTES = WIDE ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;
  static final VectorSpecies<Short> SHORTS =
      WIDE ? ShortVector.SPECIES_256 : ShortVector.SPECIES_128;
  static final int LANES = SHORTS.length();
  static final short UNSIGNED = 0xFF;

  /** A cast to it tells the JIT which shape it has at hand. */
  static final Class<? extends ShortVector> SHORT_TYPE = ShortVector.zero(SHORTS).getClass();

  private Shapes() {}
}
