package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import java.util.ArrayList;
import java.util.List;

/**
 * dec_ref_pic_marking (7.3.3.3).
 *
 * @param adaptive false for the sliding window
 */
public record Mmco(boolean longTermIdr, boolean adaptive, List<Operation> operations) {
  public static final Mmco SLIDING_WINDOW = new Mmco(false, false, List.of());

  /** The values of memory_management_control_operation from 1 on (Table 7-9). */
  public enum Kind {
    DROP_SHORT_TERM,
    DROP_LONG_TERM,
    MAKE_LONG_TERM,
    LIMIT_LONG_TERM,
    DROP_ALL,
    CURRENT_LONG_TERM
  }

  /** One operation; each kind uses the arguments that it needs. */
  public record Operation(Kind kind, int picNumDifference, int longTermIndex) {}

  public boolean dropsAll() {
    return operations.stream().anyMatch(operation -> operation.kind() == Kind.DROP_ALL);
  }

  static Mmco read(BitReader in, boolean idr) {
    if (idr) {
      in.skip(1); // no_output_of_prior_pics_flag
      return new Mmco(in.flag(), false, List.of());
    }
    if (!in.flag()) {
      return SLIDING_WINDOW;
    }
    List<Operation> operations = new ArrayList<>();
    for (int code = in.ue(); code != 0; code = in.ue()) {
      Kind kind =
          Kind.values()[
              SyntaxException.checkRange(code, 1, 6, "memory_management_control_operation") - 1];
      boolean namesShortTerm = kind == Kind.DROP_SHORT_TERM || kind == Kind.MAKE_LONG_TERM;
      boolean namesLongTerm = kind != Kind.DROP_SHORT_TERM && kind != Kind.DROP_ALL;
      operations.add(
          new Operation(
              kind,
              namesShortTerm ? in.ue(65535, "difference_of_pic_nums_minus1") + 1 : 0,
              namesLongTerm ? in.ue(16, "long_term_frame_idx") : 0));
      SyntaxException.checkRange(operations.size(), 1, 66, "dec_ref_pic_marking");
    }
    return new Mmco(false, true, operations);
  }
}
