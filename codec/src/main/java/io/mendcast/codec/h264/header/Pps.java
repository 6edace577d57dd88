package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;

/**
 * A picture parameter set (7.3.2.2).
 *
 * @param references the usual length of list 0, as {@code backwardReferences} is of list 1
 * @param hasSliceGroups whether it uses FMO, which we lack; the later fields are then not read
 */
public record Pps(
    int id,
    int spsId,
    boolean hasBottomFieldOrder,
    int references,
    int backwardReferences,
    int initialQp,
    int chromaQpOffset,
    boolean hasDeblockingControl,
    boolean constrainedIntra,
    boolean hasRedundantCount,
    boolean hasSliceGroups,
    Tools tools) {
  /**
   * What Main and High profile add.
   *
   * @param bipredWeights weighted_bipred_idc
   * @param crQpOffsetDelta second_chroma_qp_index_offset less the first
   */
  public record Tools(
      boolean cabac,
      boolean weightedP,
      int bipredWeights,
      boolean transform8x8,
      ScalingLists scaling,
      int crQpOffsetDelta) {
    public static final int EXPLICIT_WEIGHTS = 1;
    public static final int IMPLICIT_WEIGHTS = 2;
    public static final Tools BASELINE = new Tools(false, false, 0, false, ScalingLists.ABSENT, 0);

    /** Those that our encoder uses. */
    public static final Tools HIGH = new Tools(true, false, 0, true, ScalingLists.ABSENT, 0);
  }

  /** A set as our encoder writes them, which has the id of its SPS. */
  public static Pps plain(Sps sps, boolean constrainedIntra, boolean redundantSlices) {
    return new Pps(
        sps.id(),
        sps.id(),
        false,
        sps.maxReferences(),
        1,
        26,
        0,
        false,
        constrainedIntra,
        redundantSlices,
        false,
        sps.isBaseline() ? Tools.BASELINE : Tools.HIGH);
  }

  /** For Cb (0) or Cr (1). */
  public int chromaQpOffset(int component) {
    return chromaQpOffset + component * tools.crQpOffsetDelta;
  }

  boolean exceedsBaseline() {
    return tools.cabac
        || tools.weightedP
        || tools.transform8x8
        || !tools.scaling.equals(ScalingLists.ABSENT)
        || tools.crQpOffsetDelta != 0;
  }

  static Pps read(BitReader in) {
    int id = in.ue(255, "pic_parameter_set_id");
    int spsId = in.ue(31, "seq_parameter_set_id");
    boolean cabac = in.flag();
    boolean hasBottomFieldOrder = in.flag();
    if (in.ue(7, "num_slice_groups_minus1") > 0) {
      return new Pps(
          id,
          spsId,
          false,
          1,
          1,
          26,
          0,
          false,
          false,
          false,
          true,
          cabac ? Tools.HIGH : Tools.BASELINE);
    }
    int references = in.ue(31, "num_ref_idx_l0_default_active_minus1") + 1;
    int backwardReferences = in.ue(31, "num_ref_idx_l1_default_active_minus1") + 1;
    boolean weightedP = in.flag();
    int bipredWeights = in.read(2);
    int initialQp = 26 + in.se(-62, 25, "pic_init_qp_minus26");
    in.se(-26, 25, "pic_init_qs_minus26");
    int chromaQpOffset = in.se(-12, 12, "chroma_qp_index_offset");
    boolean hasDeblockingControl = in.flag();
    boolean constrainedIntra = in.flag();
    boolean hasRedundantCount = in.flag();
    SyntaxException.checkRange(in.remaining(), 0, Integer.MAX_VALUE, "end of the PPS");
    boolean extended = in.remaining() > 0;
    boolean transform8x8 = extended && in.flag();
    ScalingLists scaling =
        extended ? ScalingLists.read(in, transform8x8 ? 8 : 6) : ScalingLists.ABSENT;
    // With 4:4:4 more lists would come first, so the offset is not checked; the SPS is refused.
    int crQpOffset = extended ? Math.max(-12, Math.min(12, in.se())) : chromaQpOffset;
    return new Pps(
        id,
        spsId,
        hasBottomFieldOrder,
        references,
        backwardReferences,
        initialQp,
        chromaQpOffset,
        hasDeblockingControl,
        constrainedIntra,
        hasRedundantCount,
        false,
        new Tools(
            cabac, weightedP, bipredWeights, transform8x8, scaling, crQpOffset - chromaQpOffset));
  }

  /** Writes a set made by {@link #plain}. */
  public byte[] toUnit() {
    BitWriter out = new BitWriter();
    out.ue(id);
    out.ue(spsId);
    out.flag(tools.cabac);
    out.flag(hasBottomFieldOrder);
    out.ue(0); // num_slice_groups_minus1
    out.ue(references - 1);
    out.ue(backwardReferences - 1);
    out.write(3, 0); // no weighted prediction
    out.se(initialQp - 26);
    out.se(0); // pic_init_qs_minus26
    out.se(chromaQpOffset);
    out.flag(hasDeblockingControl);
    out.flag(constrainedIntra);
    out.flag(hasRedundantCount);
    if (tools.transform8x8) {
      out.flag(true);
      out.flag(false); // pic_scaling_matrix_present_flag
      out.se(chromaQpOffset(1));
    }
    return Nal.pack(3, Nal.PPS, out);
  }
}
