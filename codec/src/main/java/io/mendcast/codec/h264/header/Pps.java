package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;
import org.jspecify.annotations.Nullable;

/**
 * A picture parameter set (7.3.2.2).
 *
 * @param missingTool a tool that the pictures use and we lack
 */
public record Pps(
    int id,
    int spsId,
    boolean hasBottomFieldOrder,
    int references,
    int initialQp,
    int chromaQpOffset,
    boolean hasDeblockingControl,
    boolean constrainedIntra,
    boolean hasRedundantCount,
    @Nullable String missingTool) {
  static final String SLICE_GROUPS = "slice groups (FMO)";

  public static Pps baseline(int references, boolean constrainedIntra, boolean redundantSlices) {
    return new Pps(0, 0, false, references, 26, 0, false, constrainedIntra, redundantSlices, null);
  }

  static Pps read(BitReader in) {
    int id = in.ue(255, "pic_parameter_set_id");
    int spsId = in.ue(31, "seq_parameter_set_id");
    if (in.flag()) {
      return unsupported(id, spsId, "CABAC entropy coding");
    }
    boolean hasBottomFieldOrder = in.flag();
    if (in.ue(7, "num_slice_groups_minus1") > 0) {
      return unsupported(id, spsId, SLICE_GROUPS);
    }
    int references = in.ue(31, "num_ref_idx_l0_default_active_minus1") + 1;
    in.ue(31, "num_ref_idx_l1_default_active_minus1");
    if (in.flag()) {
      return unsupported(id, spsId, "weighted prediction");
    }
    in.skip(2); // weighted_bipred_idc
    int initialQp = 26 + in.se(-62, 25, "pic_init_qp_minus26");
    in.se(-26, 25, "pic_init_qs_minus26");
    int chromaQpOffset = in.se(-12, 12, "chroma_qp_index_offset");
    boolean hasDeblockingControl = in.flag();
    boolean constrainedIntra = in.flag();
    boolean hasRedundantCount = in.flag();
    SyntaxException.checkRange(in.remaining(), 0, Integer.MAX_VALUE, "end of the PPS");
    return new Pps(
        id,
        spsId,
        hasBottomFieldOrder,
        references,
        initialQp,
        chromaQpOffset,
        hasDeblockingControl,
        constrainedIntra,
        hasRedundantCount,
        in.remaining() > 0 ? readHighProfileTools(in, chromaQpOffset) : null);
  }

  private static @Nullable String readHighProfileTools(BitReader in, int chromaQpOffset) {
    if (in.flag()) {
      return "the 8x8 transform";
    }
    if (in.flag()) {
      return "scaling matrices";
    }
    return in.se() == chromaQpOffset ? null : "a second chroma QP offset";
  }

  private static Pps unsupported(int id, int spsId, String tool) {
    return new Pps(id, spsId, false, 1, 26, 0, false, false, false, tool);
  }

  public byte[] toUnit() {
    BitWriter out = new BitWriter();
    out.ue(id);
    out.ue(spsId);
    out.flag(false); // entropy_coding_mode_flag
    out.flag(hasBottomFieldOrder);
    out.ue(0); // num_slice_groups_minus1
    out.ue(references - 1);
    out.ue(0); // num_ref_idx_l1_default_active_minus1
    out.write(3, 0); // no weighted prediction
    out.se(initialQp - 26);
    out.se(0); // pic_init_qs_minus26
    out.se(chromaQpOffset);
    out.flag(hasDeblockingControl);
    out.flag(constrainedIntra);
    out.flag(hasRedundantCount);
    return Nal.pack(3, Nal.PPS, out);
  }
}
