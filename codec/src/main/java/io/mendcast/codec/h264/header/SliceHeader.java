package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A slice header (7.3.3).
 *
 * @param cabacTable cabac_init_idc
 */
public record SliceHeader(
    Sps sps,
    Pps pps,
    PictureId picture,
    int firstMb,
    int redundantCount,
    Prediction prediction,
    Mmco marking,
    int cabacTable,
    int qp,
    Deblocking deblocking) {
  private static final int P_SLICE = 0;
  private static final int B_SLICE = 1;
  private static final int I_SLICE = 2;

  /**
   * A step of ref_pic_list_modification: a signed picture number difference, or a long-term one.
   */
  public record Reordering(boolean longTerm, int value) {}

  /** How one reference list is made. */
  public record ListSpec(int length, List<Reordering> reordering) {
    static final ListSpec EMPTY = new ListSpec(0, List.of());
  }

  /** What a slice predicts from. An I slice has two empty lists, and a P slice an empty list 1. */
  public record Prediction(
      ListSpec list0, ListSpec list1, boolean spatialDirect, @Nullable WeightTable weights) {
    public ListSpec list(int index) {
      return index == 0 ? list0 : list1;
    }
  }

  /** The control of the deblocking filter. */
  public record Deblocking(
      boolean enabled, boolean crossesSlices, int alphaOffset, int betaOffset) {
    static final Deblocking DEFAULT = new Deblocking(true, true, 0, 0);

    static Deblocking read(BitReader in) {
      int idc = in.ue(2, "disable_deblocking_filter_idc");
      return idc == 1
          ? new Deblocking(false, false, 0, 0)
          : new Deblocking(
              true,
              idc == 0,
              2 * in.se(-6, 6, "slice_alpha_c0_offset_div2"),
              2 * in.se(-6, 6, "slice_beta_offset_div2"));
    }
  }

  /**
   * The header of a picture's first slice, as our encoder writes them: no list or marking commands.
   */
  public static SliceHeader plain(
      Sps sps, Pps pps, PictureId picture, int redundantCount, int references, int qp) {
    return new SliceHeader(
        sps,
        pps,
        picture,
        0,
        redundantCount,
        new Prediction(new ListSpec(references, List.of()), ListSpec.EMPTY, false, null),
        Mmco.SLIDING_WINDOW,
        0,
        qp,
        Deblocking.DEFAULT);
  }

  public SliceHeader startingAt(int mb) {
    return new SliceHeader(
        sps, pps, picture, mb, redundantCount, prediction, marking, cabacTable, qp, deblocking);
  }

  public boolean intra() {
    return references() == 0;
  }

  public boolean isBidirectional() {
    return prediction.list1.length > 0;
  }

  /** The length of list 0. */
  public int references() {
    return prediction.list0.length;
  }

  /** Reads the header of {@code unit}, a slice or a data partition, from its opened payload. */
  public static SliceHeader read(byte[] unit, BitReader in, ParameterSets sets) {
    boolean idr = Nal.type(unit) == Nal.IDR_SLICE;
    int firstMb = in.ue();
    int type = in.ue(9, "slice_type") % 5;
    if (idr && type == I_SLICE) {
      sets.beginIdrPicture();
    }
    Pps pps = sets.pps(in.ue());
    Sps sps = sets.spsOf(pps);
    checkKind(unit, type, sps);
    SyntaxException.checkRange(firstMb, 0, sps.geometry().mbs() - 1, "first_mb_in_slice");
    PictureId picture = readPictureId(in, sps, pps, idr, Nal.refIdc(unit) != 0);
    int redundantCount = pps.hasRedundantCount() ? in.ue(127, "redundant_pic_cnt") : 0;
    Prediction prediction = readPrediction(in, type, pps);
    Mmco marking = picture.reference() ? Mmco.read(in, idr) : Mmco.SLIDING_WINDOW;
    int cabacTable = pps.tools().cabac() && type != I_SLICE ? in.ue(2, "cabac_init_idc") : 0;
    int qp = SyntaxException.checkRange(pps.initialQp() + in.se(), 0, 51, "slice_qp_delta");
    Deblocking deblocking = pps.hasDeblockingControl() ? Deblocking.read(in) : Deblocking.DEFAULT;
    SyntaxException.checkRange(in.remaining(), 1, Integer.MAX_VALUE, "end of the slice header");
    return new SliceHeader(
        sps,
        pps,
        picture,
        firstMb,
        redundantCount,
        prediction,
        marking,
        cabacTable,
        qp,
        deblocking);
  }

  private static Prediction readPrediction(BitReader in, int type, Pps pps) {
    if (type == I_SLICE) {
      return new Prediction(ListSpec.EMPTY, ListSpec.EMPTY, false, null);
    }
    boolean both = type == B_SLICE;
    boolean spatialDirect = both && in.flag();
    boolean overrides = in.flag();
    int forward = checkLength(overrides ? in.ue() + 1 : pps.references());
    int backward = both ? checkLength(overrides ? in.ue() + 1 : pps.backwardReferences()) : 0;
    ListSpec list0 = readList(in, forward);
    ListSpec list1 = both ? readList(in, backward) : ListSpec.EMPTY;
    boolean weighted =
        both ? pps.tools().bipredWeights() == Pps.Tools.EXPLICIT_WEIGHTS : pps.tools().weightedP();
    return new Prediction(
        list0, list1, spatialDirect, weighted ? WeightTable.read(in, forward, backward) : null);
  }

  private static int checkLength(int references) {
    return SyntaxException.checkRange(references, 1, 16, "num_ref_idx_active_minus1");
  }

  private static ListSpec readList(BitReader in, int length) {
    return new ListSpec(length, in.flag() ? readReordering(in, length) : List.of());
  }

  private static void checkKind(byte[] unit, int type, Sps sps) {
    boolean partitioned = Nal.type(unit) == Nal.PARTITION_A;
    if (partitioned || type > I_SLICE || (type == B_SLICE && sps.isBaseline())) {
      if (!sps.isExtended()) {
        throw new SyntaxException("slice_type");
      }
      throw ParameterSets.unsupported(partitioned ? "data partitioning" : "SP or SI slices");
    }
    if (Nal.type(unit) == Nal.IDR_SLICE && (type != I_SLICE || Nal.refIdc(unit) == 0)) {
      throw new SyntaxException("nal_unit_type");
    }
  }

  private static PictureId readPictureId(
      BitReader in, Sps sps, Pps pps, boolean idr, boolean reference) {
    int frameNum = in.read(sps.frameNumBits());
    int idrId = idr ? in.ue(65535, "idr_pic_id") : -1;
    PocType rule = sps.order();
    if (rule.type() != 0 && rule.deltasAlwaysZero()) {
      return new PictureId(frameNum, reference, idrId, 0, 0);
    }
    int order = rule.type() == 0 ? in.read(rule.lsbBits()) : in.se();
    return new PictureId(
        frameNum, reference, idrId, order, pps.hasBottomFieldOrder() ? in.se() : 0);
  }

  private static List<Reordering> readReordering(BitReader in, int references) {
    List<Reordering> steps = new ArrayList<>();
    for (int idc = in.ue(); idc != 3; idc = in.ue()) {
      SyntaxException.checkRange(idc, 0, 2, "modification_of_pic_nums_idc");
      int value = in.ue(65535, "abs_diff_pic_num_minus1");
      steps.add(new Reordering(idc == 2, idc == 2 ? value : idc == 0 ? -value - 1 : value + 1));
      SyntaxException.checkRange(steps.size(), 1, references, "ref_pic_list_modification");
    }
    return steps;
  }

  /** Writes a header made by {@link #plain}. */
  public void write(BitWriter out) {
    out.ue(firstMb);
    out.ue(intra() ? I_SLICE : P_SLICE);
    out.ue(pps.id());
    out.write(sps.frameNumBits(), picture.frameNum());
    if (picture.idr()) {
      out.ue(picture.idrId());
    }
    if (pps.hasRedundantCount()) {
      out.ue(redundantCount);
    }
    if (!intra()) {
      out.flag(references() != pps.references());
      if (references() != pps.references()) {
        out.ue(references() - 1);
      }
      out.flag(false); // ref_pic_list_modification_flag_l0
    }
    out.write(picture.idr() ? 2 : 1, 0); // dec_ref_pic_marking
    if (pps.tools().cabac() && !intra()) {
      out.ue(cabacTable);
    }
    out.se(qp - pps.initialQp());
  }
}
