package io.mendcast.codec.h264.encode;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.h264.model.VectorPrediction;
import io.mendcast.codec.pixel.Vectors;

/** One way to split a macroblock, with the motion found for each part and its estimated cost. */
final class InterMode {
  static final int UNTRIED = Integer.MAX_VALUE;

  final int type;
  final int[] vectors = new int[4];
  final int[] references = new int[4];
  int cost;

  InterMode(int type) {
    this.type = type;
  }

  /** The bits of mb_type and sub_mb_type. */
  int typeBits() {
    return BitWriter.ueBits(type) + (type == MbType.P_8X8 ? 4 : 0);
  }

  static int referenceBits(int reference, int references) {
    return references <= 2 ? references - 1 : BitWriter.ueBits(reference);
  }

  /** Enters this mode in the model, and returns the bits of its type and motion. */
  int enter(Macroblocks mbs, int mb, int referenceCount) {
    mbs.setType(mb, type);
    int bits = typeBits();
    for (int index = 0; index < Partitions.count(type); index++) {
      int partition = Partitions.part(type, index);
      int difference =
          Vectors.subtract(
              vectors[index], VectorPrediction.predict(mbs, mb, partition, references[index]));
      mbs.motion.setDifference(mb, index, difference);
      enterPart(mbs, mb, index);
      bits +=
          BitWriter.seBits(Vectors.x(difference))
              + BitWriter.seBits(Vectors.y(difference))
              + referenceBits(references[index], referenceCount);
    }
    return bits;
  }

  /** Enters the motion of one part, from which later parts are predicted. */
  void enterPart(Macroblocks mbs, int mb, int index) {
    int partition = Partitions.part(type, index);
    mbs.motion.setReference(mb, partition, references[index]);
    mbs.motion.setVector(mb, partition, vectors[index]);
  }
}
