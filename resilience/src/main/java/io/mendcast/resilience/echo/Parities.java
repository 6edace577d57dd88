package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The message in a slice: every odd luma level of an inter macroblock flips a short pattern of its
 * bits. A hash of the level's place gives the pattern and where it starts. Many sets of levels
 * spell the same message, so the sender can choose a cheap one (a syndrome-trellis code, after
 * Filler, Judas and Fridrich).
 */
final class Parities {
  static final int PATTERN_BITS = 8;

  /** The hashes of the odd levels. */
  private final int[] odd;

  private final BitSet hosts = new BitSet();

  Parities(Macroblocks mbs, Slice slice) {
    IntStream.Builder hashes = IntStream.builder();
    for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
      for (int blocks =
              MbType.isIntra(mbs.type(mb)) ? 0 : mbs.levels.codedBlocks(mb) & Blocks.LUMA_MASK;
          blocks != 0;
          blocks &= blocks - 1) {
        int block = Integer.numberOfTrailingZeros(blocks);
        for (int rest = mbs.levels.significance(mb, block); rest != 0; rest &= rest - 1) {
          int position = Integer.numberOfTrailingZeros(rest);
          if ((mbs.levels.level(mb, block, position) & 1) != 0) {
            hashes.add(hash(mb, block, position));
            hosts.set(mb);
          }
        }
      }
    }
    odd = hashes.build().toArray();
  }

  /** The macroblocks that have a part in the message. */
  BitSet hosts() {
    return hosts;
  }

  static int hash(int mb, int block, int position) {
    int mixed = (mb << 8 | block << 4 | position) * 0x9E37_79B1;
    mixed = (mixed ^ mixed >>> 15) * 0x85EB_CA6B;
    mixed = (mixed ^ mixed >>> 13) * 0xC2B2_AE35;
    return mixed ^ mixed >>> 16;
  }

  /** Its first and last bits are set. */
  static int pattern(int hash) {
    return (hash & (1 << PATTERN_BITS) - 1) | 1 | 1 << PATTERN_BITS - 1;
  }

  /** Counted from a whole pattern before the message, so that its first bits get their share. */
  static int start(int hash, int bytes) {
    return (int)
        ((long) (hash >>> PATTERN_BITS) * (8 * bytes + PATTERN_BITS) >>> 32 - PATTERN_BITS);
  }

  /** The message, if it has this length. */
  byte[] read(int bytes) {
    byte[] padded = new byte[bytes + 2];
    for (int hash : odd) {
      int start = start(hash, bytes);
      int bits = pattern(hash) << (start & 7);
      padded[start >> 3] ^= (byte) bits;
      padded[(start >> 3) + 1] ^= (byte) (bits >> 8);
    }
    return Arrays.copyOfRange(padded, 1, bytes + 1);
  }

  /** The length does not travel: it is the one at which the checksum holds. */
  Optional<Message> find(int symbolBytes) {
    return odd.length == 0
        ? Optional.empty()
        : IntStream.rangeClosed(0, Message.MAX_SYMBOLS)
            .mapToObj(
                symbols -> Message.read(read(Message.bytes(symbols * symbolBytes)), symbolBytes))
            .flatMap(Optional::stream)
            .findFirst();
  }
}
