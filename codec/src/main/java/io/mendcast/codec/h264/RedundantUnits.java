package io.mendcast.codec.h264;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps redundant slices from upsetting players. ffmpeg takes a slice that starts at or before the
 * start of the one before it for a new picture, so the standard's order, all redundant slices after
 * the primary ones, makes it log errors, repeat pictures and lose references.
 *
 * <p>In a file, the two kinds are therefore merged by their first macroblock. A live stream cannot
 * hold primary slices back for that, and sends redundant ones under a NAL unit type that decoders
 * must ignore (H.264 7.4.1).
 */
public final class RedundantUnits {
  private static final int IGNORED_TYPE = 23;
  private static final int TYPE_BITS = 31;

  private RedundantUnits() {}

  public static byte[] disguise(byte[] slice) {
    return withType(slice, IGNORED_TYPE);
  }

  /** Undoes the disguise, if {@code unit} has it. Our IDR slices alone have nal_ref_idc 3. */
  public static byte[] reveal(byte[] unit) {
    return Nal.type(unit) != IGNORED_TYPE
        ? unit
        : withType(unit, Nal.refIdc(unit) == 3 ? Nal.IDR_SLICE : Nal.SLICE);
  }

  /** The slices of a picture as a file holds them. */
  public static List<byte[]> inFileOrder(List<byte[]> slices) {
    return slices.stream()
        .map(RedundantUnits::reveal)
        .sorted(Comparator.comparingInt(RedundantUnits::firstMb))
        .toList();
  }

  private static int firstMb(byte[] slice) {
    return Nal.open(Arrays.copyOf(slice, 12)).ue();
  }

  private static byte[] withType(byte[] unit, int type) {
    byte[] changed = unit.clone();
    changed[0] = (byte) ((unit[0] & ~TYPE_BITS) | type);
    return changed;
  }
}
