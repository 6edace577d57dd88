package io.mendcast.codec.h264;

import io.mendcast.codec.Streams;
import io.mendcast.codec.bits.BitWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes a legal CAVLC stream of random High profile syntax, with what x264 never sends: explicit
 * weights in B slices, their small partitions, direct mode without 8x8 inference, long-term frames,
 * scaling lists in the SPS and a second chroma QP offset.
 */
final class RandomStream {
  private static final int SIDE_MBS = 4;
  private static final int[] B_PART_LISTS = {
    0, 1, 2, 3, 0x11, 0x11, 0x22, 0x22, 0x21, 0x21, 0x12, 0x12, 0x31, 0x31, 0x32, 0x32, 0x13, 0x13,
    0x23, 0x23, 0x33, 0x33
  };
  private static final int[] B_SUB_LISTS = {0, 1, 2, 3, 1, 1, 2, 2, 3, 3, 1, 2, 3};
  private static final int[] B_SUB_PARTS = {0, 1, 1, 1, 2, 2, 2, 2, 2, 2, 4, 4, 4};

  private final SplittableRandom random;
  private final boolean inference;
  private final int bipredIdc;
  private final List<byte[]> units = new ArrayList<>();
  private BitWriter out;
  private int references;

  RandomStream(int seed) {
    random = new SplittableRandom(seed);
    inference = seed % 2 == 0;
    bipredIdc = seed % 3;
    sps();
    pps();
    idr();
    for (int poc = 8; poc <= 24; poc += 8) {
      picture(poc, false, true);
      picture(poc - 4, true, true);
      picture(poc - 6, true, false);
      picture(poc - 2, true, false);
    }
  }

  byte[] file() {
    return new Streams.Coded(units, List.of(), List.of()).file();
  }

  private void sps() {
    out = new BitWriter();
    out.write(24, 100 << 16 | 30);
    ue(0, 1, 0, 0);
    out.flag(false);
    scalingLists();
    ue(0, 0, 2, 8);
    out.flag(false);
    ue(SIDE_MBS - 1, SIDE_MBS - 1);
    out.flag(true);
    out.flag(inference);
    out.write(11, 0b01_0000_0000_1);
    out.flag(true);
    ue(0, 0, 11, 11, 2, 8);
    units.add(Nal.pack(3, Nal.SPS, out));
  }

  private void pps() {
    out = new BitWriter();
    ue(0, 0);
    out.write(2, 0);
    ue(0, 0, 0);
    out.write(3, 4 | bipredIdc);
    ue(0, 0, random.nextInt(12));
    out.write(4, 1);
    scalingLists();
    out.ue(random.nextInt(12));
    units.add(Nal.pack(3, Nal.PPS, out));
  }

  private void scalingLists() {
    for (int list = coin() ? 0 : 8; list < 8; list++) {
      if (coin()) {
        int weight = 8;
        for (int i = random.nextInt(12); i > 0; i--) {
          int next = random.nextInt(4, 40);
          out.se(next - weight);
          weight = next;
        }
        out.se(-weight);
      }
    }
  }

  private void idr() {
    out = new BitWriter();
    ue(0, 2, 0);
    out.write(4, 0);
    out.ue(0);
    out.write(8, 0);
    out.se(0);
    for (int mb = 0; mb < SIDE_MBS * SIDE_MBS; mb++) {
      out.ue(25);
      out.align();
      random.ints(384, 110, 135).forEach(sample -> out.write(8, sample));
    }
    units.add(Nal.pack(3, Nal.IDR_SLICE, out));
    references = 1;
  }

  /** Every list holds every frame, so that temporal direct mode finds its own. */
  private void picture(int poc, boolean bidirectional, boolean reference) {
    out = new BitWriter();
    ue(0, bidirectional ? 1 : 0, 0);
    out.write(4, references);
    out.write(6, poc);
    if (bidirectional) {
      coin();
    }
    out.flag(true);
    int lists = bidirectional ? 2 : 1;
    IntStream.range(0, lists).forEach(list -> out.ue(references - 1));
    out.write(lists, 0);
    if (!bidirectional || bipredIdc == 1) {
      weights(lists);
    }
    if (reference) {
      out.flag(poc == 16);
      if (poc == 16) {
        ue(4, 1, 3, references - 1, 0, 0);
      }
    }
    out.se(random.nextInt(8));
    for (int mb = 0; mb < SIDE_MBS * SIDE_MBS; mb++) {
      int skipped = Math.min(random.nextInt(2), SIDE_MBS * SIDE_MBS - 1 - mb);
      out.ue(skipped);
      mb += skipped;
      residual(bidirectional ? motionOfB() : motionOfP());
    }
    units.add(Nal.pack(reference ? 2 : 0, Nal.SLICE, out));
    references += reference ? 1 : 0;
  }

  private void weights(int lists) {
    int[] shifts = {random.nextInt(6), random.nextInt(6)};
    ue(shifts);
    for (int entry = 0; entry < 2 * lists * references; entry++) {
      for (int left = coin() ? 1 + entry % 2 : 0; left > 0; left--) {
        int neutral = 1 << shifts[entry % 2];
        out.se(neutral + random.nextInt(-neutral / 4, neutral / 4 + 1));
        out.se(random.nextInt(-5, 6));
      }
    }
  }

  /** Returns whether the 8x8 transform is allowed. */
  private boolean motionOfP() {
    int type = code(4);
    int[] parts =
        IntStream.range(0, 1 << Integer.bitCount(type))
            .map(i -> type == 3 ? 1 << Integer.bitCount(code(4)) : 1)
            .toArray();
    motion(0x1111, parts);
    return IntStream.of(parts).allMatch(count -> count == 1);
  }

  private boolean motionOfB() {
    int type = Math.min(22, random.nextInt(34));
    out.ue(type);
    if (type < 22) {
      motion(B_PART_LISTS[type], type < 4 ? new int[] {1} : new int[] {1, 1});
      return type > 0 || inference;
    }
    int[] subTypes = IntStream.range(0, 4).map(i -> code(13)).toArray();
    motion(
        IntStream.range(0, 4).map(i -> B_SUB_LISTS[subTypes[i]] << 4 * i).sum(),
        IntStream.of(subTypes).map(sub -> B_SUB_PARTS[sub]).toArray());
    return IntStream.of(subTypes).allMatch(sub -> sub == 0 ? inference : sub < 4);
  }

  private void motion(int lists, int[] parts) {
    for (int i = 0; i < 2 * parts.length && references > 1; i++) {
      if (uses(lists, i, parts.length) && references == 2) {
        coin();
      } else if (uses(lists, i, parts.length)) {
        code(references);
      }
    }
    for (int i = 0; i < 2 * parts.length; i++) {
      for (int left = uses(lists, i, parts.length) ? 2 * parts[i % parts.length] : 0;
          left > 0;
          left--) {
        code(7);
      }
    }
  }

  private static boolean uses(int lists, int index, int parts) {
    return (lists >> 4 * (index % parts) + index / parts & 1) != 0;
  }

  /** No levels, or one in every block, which keeps all to the first table of coeff_token. */
  private void residual(boolean allows8x8) {
    boolean coded = random.nextInt(3) == 0;
    out.ue(coded ? 12 : 0);
    if (coded) {
      if (allows8x8) {
        coin();
      }
      code(3);
      for (int block = 0; block < 26; block++) {
        boolean chromaDc = block == 16 || block == 17;
        out.write(chromaDc ? 1 : 2, 1);
        coin();
        out.write(3, chromaDc ? 1 : 2 + random.nextInt(2));
      }
    }
  }

  private boolean coin() {
    boolean value = random.nextBoolean();
    out.flag(value);
    return value;
  }

  private int code(int bound) {
    int value = random.nextInt(bound);
    out.ue(value);
    return value;
  }

  private void ue(int... values) {
    IntStream.of(values).forEach(out::ue);
  }
}
