package io.mendcast.codec.h264.slice;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.cabac.CabacWriter;
import io.mendcast.codec.h264.cavlc.CavlcWriter;
import io.mendcast.codec.h264.entropy.ElementWriter;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;

/** Writes one slice at a time, macroblock by macroblock. The last one can be taken back. */
public final class SliceWriter {
  private final Macroblocks mbs;
  private final BitWriter out = new BitWriter();
  private final ElementWriter elements;
  private final MacroblockWriter macroblocks;
  private SliceHeader header;
  private int qp;

  private int positionBefore;
  private int qpBefore;

  private int scannedBytes;
  private int escapeBytes;
  private int zeroRun;

  public SliceWriter(Macroblocks mbs, SliceHeader header) {
    this.mbs = mbs;
    this.header = header;
    elements = header.pps().tools().cabac() ? new CabacWriter(mbs, out) : new CavlcWriter(mbs, out);
    macroblocks = new MacroblockWriter(mbs, elements);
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
    scannedBytes = 0;
    escapeBytes = 0;
    zeroRun = 0;
    out.rewind(0);
    next.write(out);
    elements.begin(next);
  }

  /** Adds the next macroblock and returns the bits that it took. */
  public int add(int mb) {
    positionBefore = out.position();
    qpBefore = qp;
    int start = elements.position();
    boolean skipped = mbs.type(mb) == MbType.SKIP;
    elements.enter(mb, skipped);
    qp = skipped ? qp : macroblocks.write(header, mb, qp);
    return elements.position() - start;
  }

  /** Takes back the last {@link #add}. */
  public void undo() {
    elements.undo();
    qp = qpBefore;
  }

  /** The entropy coder, whose state tells what levels would cost. */
  public ElementWriter elements() {
    return elements;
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
    int bytes = (elements.position() + elements.closingBits() + 8) >> 3;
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
    elements.finish();
    boolean idr = header.picture().idr();
    return Nal.pack(idr ? 3 : 2, idr ? Nal.IDR_SLICE : Nal.SLICE, out);
  }
}
