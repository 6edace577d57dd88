package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.Nal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sequence parameter set (7.3.2.1).
 *
 * @param missingTool a tool that the sequence uses and we lack
 */
public record Sps(
    int id,
    int profile,
    boolean constrained,
    Level level,
    int frameNumBits,
    PocType order,
    int maxReferences,
    boolean gapsAllowed,
    Geometry geometry,
    Vui vui,
    ScalingLists scaling,
    boolean direct8x8Inference,
    @Nullable String missingTool) {
  private static final int BASELINE = 66;
  private static final int EXTENDED = 88;
  private static final int HIGH = 100;
  private static final Set<Integer> PLAIN_PROFILES = Set.of(BASELINE, 77, EXTENDED);
  private static final Set<Integer> HIGH_PROFILES =
      Set.of(44, 83, 86, 100, 110, 118, 122, 128, 244);

  /**
   * A sequence in decoding order; in Baseline, {@code constrained} promises no redundant slices.
   */
  public static Sps plain(
      int id,
      boolean high,
      Geometry geometry,
      Vui vui,
      Level level,
      int references,
      boolean constrained) {
    return new Sps(
        id,
        high ? HIGH : BASELINE,
        constrained && !high,
        level,
        8,
        PocType.DECODING_ORDER,
        references,
        false,
        geometry,
        vui,
        ScalingLists.ABSENT,
        true,
        null);
  }

  /** Only this profile has data partitions and SP and SI slices. */
  boolean isExtended() {
    return profile == EXTENDED;
  }

  public boolean isBaseline() {
    return profile == BASELINE;
  }

  /** How many pictures may precede one in decoding order and follow it in output order. */
  public int reorderDepth() {
    if (order.type() == 2) {
      return 0;
    }
    return vui.reorderFrames() >= 0
        ? vui.reorderFrames()
        : Math.max(maxReferences, level.bufferFrames(geometry.mbs()));
  }

  static Sps read(BitReader in) {
    int profile = in.read(8);
    boolean constrained = (in.read(8) & 0x40) != 0;
    Level level = Level.of(in.read(8));
    int id = in.ue(31, "seq_parameter_set_id");
    boolean plain = PLAIN_PROFILES.contains(profile);
    String missingTool = plain ? null : readSampling(in, profile);
    if (missingTool != null) {
      return unsupported(id, profile, missingTool);
    }
    ScalingLists scaling = plain ? ScalingLists.ABSENT : ScalingLists.read(in, ScalingLists.COUNT);
    int frameNumBits = in.ue(12, "log2_max_frame_num_minus4") + 4;
    PocType order = PocType.read(in);
    int references = in.ue(16, "max_num_ref_frames");
    boolean gapsAllowed = in.flag();
    int widthInMbs = in.ue(1054, "pic_width_in_mbs_minus1") + 1;
    int heightInMbs = in.ue(1054, "pic_height_in_map_units_minus1") + 1;
    if (!in.flag()) {
      if (profile == BASELINE) {
        throw new SyntaxException("frame_mbs_only_flag");
      }
      return unsupported(id, profile, "interlaced coding");
    }
    boolean direct8x8Inference = in.flag();
    Geometry geometry = Geometry.readCropping(in, widthInMbs, heightInMbs);
    boolean hasVui = in.flag();
    SyntaxException.checkRange(in.remaining(), 0, Integer.MAX_VALUE, "end of the SPS");
    if (geometry.isTooLarge()) {
      return unsupported(id, profile, "pictures larger than 4096x2304");
    }
    return new Sps(
        id,
        profile,
        constrained,
        level,
        frameNumBits,
        order,
        references,
        gapsAllowed,
        geometry,
        hasVui ? Vui.read(in) : Vui.ABSENT,
        scaling,
        direct8x8Inference,
        null);
  }

  private static @Nullable String readSampling(BitReader in, int profile) {
    if (!HIGH_PROFILES.contains(profile)) {
      throw new SyntaxException("profile_idc");
    }
    int chromaFormat = in.ue(3, "chroma_format_idc");
    if (chromaFormat != 1) {
      return List.of("monochrome", "4:2:0", "4:2:2", "4:4:4").get(chromaFormat) + " sampling";
    }
    int extraLumaBits = in.ue();
    if (extraLumaBits != 0 || in.ue() != 0) {
      return "more than 8 bits a sample";
    }
    return in.flag() ? "lossless coding" : null;
  }

  private static Sps unsupported(int id, int profile, String tool) {
    return new Sps(
        id,
        profile,
        false,
        Level.L1,
        4,
        PocType.DECODING_ORDER,
        1,
        false,
        Geometry.of(16, 16),
        Vui.ABSENT,
        ScalingLists.ABSENT,
        true,
        tool);
  }

  /** Writes a set made by {@link #plain}. */
  public byte[] toUnit() {
    BitWriter out = new BitWriter();
    out.write(8, profile);
    // High is Constrained High: frames only, and no B slices.
    out.write(8, isBaseline() ? (constrained ? 0xC0 : 0x80) : 0x0C);
    out.write(8, level.idc());
    out.ue(id);
    if (!isBaseline()) {
      out.ue(1); // 4:2:0
      out.ue(0); // 8 bits of luma
      out.ue(0); // and of chroma
      out.write(2, 0); // not lossless, no scaling matrix
    }
    out.ue(frameNumBits - 4);
    out.ue(order.type());
    out.ue(maxReferences);
    out.flag(gapsAllowed);
    out.ue(geometry.widthInMbs() - 1);
    out.ue(geometry.heightInMbs() - 1);
    out.flag(true); // frame_mbs_only_flag
    out.flag(true); // direct_8x8_inference_flag
    geometry.writeCropping(out);
    out.flag(true);
    vui.write(out, maxReferences);
    return Nal.pack(3, Nal.SPS, out);
  }

  /** This set, made by {@link #plain}, under another id and profile. */
  public Sps inProfile(int newId, boolean high) {
    return plain(newId, high, geometry, vui, level, maxReferences, true);
  }
}
