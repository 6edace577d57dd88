package io.mendcast.codec.h264.model;

import java.util.Arrays;

/** What direct prediction reads of a reference picture's motion (8.4.1.2.1). */
public final class ColocatedMotion {
  private final int[] vectors;
  private final byte[] references;
  private final int[] referencePocs;

  public ColocatedMotion(int mbs) {
    vectors = new int[mbs * 16];
    references = new byte[mbs * 4];
    referencePocs = new int[mbs * 4];
  }

  /** Keeps a decoded slice's motion: of list 0, or of list 1 where that alone is used. */
  public void keep(Macroblocks mbs, Slice slice) {
    boolean bidirectional = slice.header().isBidirectional();
    for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
      mbs.motion.copyVectors(mb, vectors);
      for (int quadrant = 0; quadrant < 4; quadrant++) {
        int block = Blocks.firstOf(quadrant);
        int list = bidirectional && mbs.motion.reference(mb, block) < 0 ? 1 : 0;
        int reference = mbs.motion(list).reference(mb, block);
        references[mb * 4 + quadrant] = (byte) reference;
        referencePocs[mb * 4 + quadrant] =
            reference < 0 ? 0 : slice.lists().list(list).get(reference).poc();
        for (int i = 0; i < 4 * list; i++) {
          int each = block + Blocks.reorder(i);
          vectors[mb * 16 + each] = mbs.backward.vector(mb, each);
        }
      }
    }
  }

  /** Keeps the guess for a concealed macroblock. */
  public void keepGuess(int mb, int vector, int referencePoc) {
    Arrays.fill(vectors, mb * 16, mb * 16 + 16, vector);
    Arrays.fill(references, mb * 4, mb * 4 + 4, (byte) 0);
    Arrays.fill(referencePocs, mb * 4, mb * 4 + 4, referencePoc);
  }

  int vector(int mb, int block) {
    return vectors[mb * 16 + block];
  }

  /** Negative for an intra macroblock. */
  int reference(int mb, int quadrant) {
    return references[mb * 4 + quadrant];
  }

  int referencePoc(int mb, int quadrant) {
    return referencePocs[mb * 4 + quadrant];
  }
}
