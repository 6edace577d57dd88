package io.mendcast.resilience.redundancy;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Hides a message in the vectors of one slice, as the stream holds them: as differences from their
 * prediction. Those cluster around zero, as the method needs, even while the camera pans.
 *
 * <p>A message is a count and a first rank in the region, as Exp-Golomb codes, then that many
 * vector codes. Values after its end stay as they are.
 */
final class Carrier {
  /** The codes of the macroblocks from {@code firstRank} on, in the order of {@link Region}. */
  record Message(int firstRank, List<Integer> codes) {
    int bits() {
      return BitWriter.ueBits(codes.size())
          + (codes.isEmpty() ? 0 : BitWriter.ueBits(firstRank) + codes.size() * VectorCode.BITS);
    }
  }

  private final BidirectionalShift shift;

  Carrier(BidirectionalShift shift) {
    this.shift = shift;
  }

  /** The vector components of a slice, in the order of the stream. */
  static int[] hosts(Macroblocks mbs, Slice slice) {
    IntStream.Builder hosts = IntStream.builder();
    for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
      for (int index = 0; index < mbs.codedVectors(mb); index++) {
        hosts
            .add(Vectors.x(mbs.motion.difference(mb, index)))
            .add(Vectors.y(mbs.motion.difference(mb, index)));
      }
    }
    return hosts.build().toArray();
  }

  static void replaceHosts(Macroblocks mbs, Slice slice, int[] hosts) {
    for (int mb = slice.firstMb(), next = 0; mb < slice.endMb(); mb++) {
      for (int index = 0; index < mbs.codedVectors(mb); index++, next += 2) {
        mbs.motion.setDifference(mb, index, Vectors.of(hosts[next], hosts[next + 1]));
      }
    }
  }

  /** Embeds in place, as far as the hosts go, and returns whether all of the message went in. */
  boolean embed(int[] hosts, Message message) {
    BitWriter out = new BitWriter();
    out.ue(message.codes.size());
    if (!message.codes.isEmpty()) {
      out.ue(message.firstRank);
    }
    message.codes.forEach(code -> out.write(VectorCode.BITS, code));
    BitReader bits = BitReader.of(out.toBytes());
    for (int i = 0; i < hosts.length && bits.position() < message.bits(); i++) {
      hosts[i] = shift.embed(hosts[i], bits);
    }
    return bits.position() >= message.bits();
  }

  /** Restores the hosts in place, and returns as much of the message as they held. */
  Message extract(int[] hosts) {
    Extraction bits = new Extraction(hosts);
    int count = bits.ue();
    int firstRank = count == 0 ? 0 : bits.ue();
    List<Integer> codes = new ArrayList<>();
    while (codes.size() < count && bits.has(VectorCode.BITS)) {
      codes.add(bits.read(VectorCode.BITS));
    }
    return new Message(firstRank, codes);
  }

  /** Draws bits from hosts only when they are asked for, so it stops where embedding stopped. */
  private final class Extraction {
    private final int[] hosts;
    private final BitWriter drawn = new BitWriter();
    private int nextHost;
    private int position;

    Extraction(int[] hosts) {
      this.hosts = hosts;
    }

    boolean has(int bits) {
      for (; drawn.position() < position + bits && nextHost < hosts.length; nextHost++) {
        hosts[nextHost] = shift.extract(hosts[nextHost], drawn);
      }
      return drawn.position() >= position + bits;
    }

    int read(int bits) {
      int value = 0;
      for (int i = 0; i < bits && has(1); i++, position++) {
        value = value << 1 | (drawn.byteAt(position >> 3) >> (~position & 7) & 1);
      }
      return value;
    }

    int ue() {
      int zeros = 0;
      while (zeros < 16 && has(1) && read(1) == 0) {
        zeros++;
      }
      return (1 << zeros) - 1 + read(zeros);
    }
  }
}
