package io.mendcast.codec.h263.syntax;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The picture layer (5.1), from after the start code's GOB number to the first macroblock.
 *
 * @param ticks the temporal reference
 * @param roundsDown RTYPE: whether half samples round down
 * @param supplement the PSUPP bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PictureHeader(
    PictureFormat format, int ticks, boolean intra, boolean roundsDown, int qp, byte[] supplement) {
  private static final int EXTENDED = 7;
  private static final int SQUARE_SAMPLES = 1;
  private static final int EXTENDED_ASPECT = 15;
  private static final int SLICES_FLAG = 1 << 4;

  /** What the ten mode flags of OPPTYPE ask for, the first highest. */
  private static final String[] MODES = {
    "unrestricted motion vectors (Annex D)", "arithmetic coding (Annex E)",
        "advanced prediction (Annex F)", "advanced intra coding (Annex I)",
        "the deblocking filter (Annex J)",
    "rectangular or unordered slices (Annex K)", "reference picture selection (Annex N)",
        "independent segments (Annex R)", "the alternative inter code (Annex S)",
        "modified quantization (Annex T)"
  };

  /** {@code known} is the format so far, which a header need not repeat. */
  public static PictureHeader read(BitReader in, @Nullable PictureFormat known) {
    int ticks = in.read(8);
    expect(in, 2, 2, "PTYPE");
    in.skip(3);
    int sizeCode = in.read(3);
    if (sizeCode == EXTENDED) {
      return readExtended(in, ticks, known);
    }
    PictureFormat format = PictureFormat.standard(sizeCode, false, 0, false);
    boolean intra = !in.flag();
    refuseModes(in.read(3) << 7);
    refuse(in.flag(), "PB frames (Annex G)");
    int qp = in.read(5);
    refuse(in.flag(), "continuous presence multipoint (Annex C)");
    return new PictureHeader(format, ticks, intra, false, qp, readSupplement(in));
  }

  private static PictureHeader readExtended(
      BitReader in, int lowTicks, @Nullable PictureFormat known) {
    boolean full = SyntaxException.checkRange(in.read(3), 0, 1, "UFEP") == 1;
    int options = full ? in.read(14) : 0;
    if (full) {
      expect(in, 4, 8, "OPPTYPE");
    }
    int type = SyntaxException.checkRange(in.read(3), 0, 5, "picture type");
    int resampling = in.read(2);
    boolean roundsDown = in.flag();
    expect(in, 3, 1, "MPPTYPE");
    refuseModes(options & 0x3FF & ~SLICES_FLAG);
    refuse(
        type > 1, type == 2 ? "improved PB frames (Annex M)" : "B pictures and layers (Annex O)");
    refuse(
        resampling != 0,
        resampling > 1
            ? "reference picture resampling (Annex P)"
            : "reduced-resolution update (Annex Q)");
    refuse(in.flag(), "continuous presence multipoint (Annex C)");
    PictureFormat format = full ? readFormat(in, options) : known;
    if (format == null) {
      throw new SyntaxException("UFEP");
    }
    int ticks = format.clock() != 0 ? in.read(2) << 8 | lowTicks : lowTicks;
    refuseModes(full && format.slices() && in.read(2) != 0 ? SLICES_FLAG : 0);
    return new PictureHeader(format, ticks, type == 0, roundsDown, in.read(5), readSupplement(in));
  }

  private static PictureFormat readFormat(BitReader in, int options) {
    boolean slices = (options & SLICES_FLAG) != 0;
    boolean customClock = (options >> 10 & 1) != 0;
    if (options >> 11 != PictureFormat.CUSTOM_SIZE) {
      return PictureFormat.standard(options >> 11, true, readClock(in, customClock), slices);
    }
    int aspect = in.read(4);
    int width = 4 * (in.read(9) + 1);
    expect(in, 1, 1, "CPFMT");
    int height =
        SyntaxException.checkRange(4 * in.read(9), 4, PictureFormat.MAX_HEIGHT, "picture height");
    in.skip(aspect == EXTENDED_ASPECT ? 16 : 0);
    return new PictureFormat(width, height, true, readClock(in, customClock), slices);
  }

  private static int readClock(BitReader in, boolean present) {
    return present
        ? in.read(1) << 7 | SyntaxException.checkRange(in.read(7), 1, 127, "clock divisor")
        : 0;
  }

  /** Reads only what varies from a damaged header that is laid out as {@link #write} does. */
  public static PictureHeader salvage(BitReader in, PictureHeader previous) {
    PictureFormat format = previous.format;
    int ticks = in.read(8);
    in.skip(format.extended() ? 31 : 8);
    boolean intra = !in.flag();
    in.skip(
        format.extended()
            ? 7
                + (format.sizeCode() == PictureFormat.CUSTOM_SIZE ? 23 : 0)
                + (format.clock() != 0 ? 10 : 0)
                + (format.slices() ? 2 : 0)
            : 4);
    int qp = in.read(5);
    in.skip(format.extended() ? 0 : 1);
    return new PictureHeader(format, ticks, intra, previous.roundsDown, qp, readSupplement(in));
  }

  private static byte[] readSupplement(BitReader in) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (in.flag()) {
      bytes.write(in.read(8));
    }
    return bytes.toByteArray();
  }

  private static void expect(BitReader in, int bits, int value, String element) {
    SyntaxException.checkRange(in.read(bits), value, value, element);
  }

  private static void refuseModes(int flags) {
    if (flags != 0) {
      refuse(true, MODES[Integer.numberOfLeadingZeros(flags) - 22]);
    }
  }

  private static void refuse(boolean used, String tool) {
    if (used) {
      throw new UnsupportedStreamException(
          "this H.263 stream uses "
              + tool
              + ", which Mendcast lacks; encode it without optional annexes");
    }
  }

  public void write(BitWriter out) {
    out.write(8, ticks & 0xFF);
    out.write(5, 0b10000);
    if (format.extended()) {
      writeExtension(out);
      out.write(5, qp);
    } else {
      out.write(3, format.sizeCode());
      out.write(5, intra ? 0 : 0b10000);
      out.write(6, qp << 1);
    }
    for (byte value : supplement) {
      out.write(9, 0x100 | (value & 0xFF));
    }
    out.flag(false);
  }

  private void writeExtension(BitWriter out) {
    out.write(6, EXTENDED << 3 | 1);
    out.write(3, format.sizeCode());
    out.flag(format.clock() != 0);
    out.write(14, (format.slices() ? SLICES_FLAG << 4 : 0) | 8);
    out.write(3, intra ? 0 : 1);
    out.write(7, (roundsDown ? 16 : 0) | 2);
    if (format.sizeCode() == PictureFormat.CUSTOM_SIZE) {
      out.write(4, SQUARE_SAMPLES);
      out.write(9, format.width() / 4 - 1);
      out.write(10, 0x200 | format.height() / 4);
    }
    if (format.clock() != 0) {
      out.write(10, format.clock() << 2 | ticks >> 8);
    }
    out.write(format.slices() ? 2 : 0, 0);
  }
}
