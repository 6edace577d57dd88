package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;
import java.util.List;

/**
 * How much of a slice its description keeps. Modes, motion and intra macroblocks always stay. The
 * encoder keeps all; streams of release 0.1 have the others too.
 */
enum Detail {
  /** No description: the receiver's concealment will do. */
  NOTHING(0),
  MOTION(Integer.MAX_VALUE),
  STRONG_BLOCKS(3),
  ALL(0);

  static final List<Detail> ASCENDING = List.of(NOTHING, MOTION, STRONG_BLOCKS, ALL);

  /** An inter block stays if its squared levels add up to this. */
  private final int leastEnergy;

  Detail(int leastEnergy) {
    this.leastEnergy = leastEnergy;
  }

  /** Drops the other blocks from the model. */
  void reduce(Macroblocks mbs, Slice slice) {

    for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
      for (int blocks = MbType.isIntra(mbs.type(mb)) ? 0 : mbs.levels.codedBlocks(mb);
          blocks != 0;
          blocks &= blocks - 1) {
        int block = Integer.numberOfTrailingZeros(blocks);
        if (energy(mbs.levels, mb, block) < leastEnergy) {
          mbs.levels.clearBlocks(mb, 1 << block);
        }
      }
    }
  }

  private static int energy(Levels levels, int mb, int block) {
    int energy = 0;
    for (int rest = levels.significance(mb, block); rest != 0; rest &= rest - 1) {
      int level = levels.level(mb, block, Integer.numberOfTrailingZeros(rest));
      energy += level * level;
    }
    return energy;
  }
}
