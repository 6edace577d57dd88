package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;

/** Writes one slice at a time, macroblock by macroblock. The last one can be taken back. */
public final class SliceWriter {
  private final Macroblocks mbs;
  private final BitWriter out = new BitWriter();
  private final MacroblockWriter macroblocks;
  private SliceHeader header;
  private int qp;
  private int skipRun;

  private int positionBefore;
  private int qpBefore;
  private int skipRunBefore;

  private int scannedBytes;
  private int escapeBytes;
  private int zeroRun;

  public SliceWriter(Macroblocks mbs, SliceHeader header) {
    this.mbs = mbs;
    this.header = header;
    macroblocks = new MacroblockWriter(mbs, out);
    begin(header);
  }

  /** Writes a slice whose macroblocks are all in the model. */
  public static byte[] write(Macroblocks mbs, Slice slice) {
    SliceWriter writer = new SliceWriter(mbs, slice.header());
    for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
      writer.add(mb);
    }
    return writer.finish();
  }

  public void begin(SliceHeader next) {
    header = next;
    qp = next.qp();
    skipRun = 0;
    scannedBytes = 0;
    escapeBytes = 0;
    zeroRun = 0;
    out.rewind(0);
    next.write(out);
  }

  /** Adds the next macroblock and returns the bits that it took. */
  public int add(int mb) {
    positionBefore = out.position();
    qpBefore = qp;
    skipRunBefore = skipRun;
    if (mbs.type(mb) == MbType.SKIP) {
      skipRun++;
      return 0;
    }
    if (!header.intra()) {
      out.ue(skipRun);
    }
    skipRun = 0;
    qp = macroblocks.write(header, mb, qp);
    return out.position() - positionBefore;
  }

  /** Takes back the last {@link #add}. */
  public void undo() {
    out.rewind(positionBefore);
    qp = qpBefore;
    skipRun = skipRunBefore;
  }

  /** The QP that a decoder gives the last macroblock: one without levels cannot change it. */
  public int qp() {
    return qp;
  }

  /** Whether the unit, if finished now, is sure to have at most {@code maxBytes}. */
  public boolean fits(int maxBytes) {
    for (; scannedBytes < positionBefore >> 3; scannedBytes++) {
      int value = out.byteAt(scannedBytes);
      if (zeroRun == 2 && value <= 3) {
        escapeBytes++;
        zeroRun = 0;
      }
      zeroRun = value == 0 ? zeroRun + 1 : 0;
    }
    int bytes = (out.position() + (skipRun > 0 ? BitWriter.ueBits(skipRun) : 0) + 8) >> 3;
    // Two bytes are for the NAL header and an escape in the last few bits.
    int known = bytes + escapeBytes + 2;
    return known + (bytes - scannedBytes) / 2 <= maxBytes
        || known + possibleEscapesInTail() <= maxBytes;
  }

  private int possibleEscapesInTail() {
    int count = 0;
    for (int i = Math.max(scannedBytes, 2); i <= out.position() >> 3; i++) {
      count += (out.byteAt(i - 1) | out.byteAt(i - 2)) == 0 ? 1 : 0;
    }
    return count;
  }

  public byte[] finish() {
    if (skipRun > 0) {
      out.ue(skipRun);
    }
    boolean idr = header.picture().idr();
    return Nal.pack(idr ? 3 : 2, idr ? Nal.IDR_SLICE : Nal.SLICE, out);
  }
}
