package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import java.util.ArrayList;
import java.util.List;

/**
 * How a sequence signals picture order counts (7.3.2.1.1).
 *
 * @param type pic_order_cnt_type; type 0 uses {@code lsbBits}, type 1 the fields after it
 */
public record PocType(
    int type,
    int lsbBits,
    boolean deltasAlwaysZero,
    int nonReferenceOffset,
    int bottomFieldOffset,
    List<Integer> cycle) {
  /** Output order is decoding order. */
  static final PocType DECODING_ORDER = new PocType(2, 0, true, 0, 0, List.of());

  static PocType read(BitReader in) {
    return switch (in.ue(2, "pic_order_cnt_type")) {
      case 0 ->
          new PocType(0, in.ue(12, "log2_max_pic_order_cnt_lsb_minus4") + 4, true, 0, 0, List.of());
      case 1 -> new PocType(1, 0, in.flag(), in.se(), in.se(), readCycle(in));
      default -> DECODING_ORDER;
    };
  }

  private static List<Integer> readCycle(BitReader in) {
    List<Integer> offsets = new ArrayList<>();
    for (int left = in.ue(255, "num_ref_frames_in_pic_order_cnt_cycle"); left > 0; left--) {
      offsets.add(in.se());
    }
    return List.copyOf(offsets);
  }
}
