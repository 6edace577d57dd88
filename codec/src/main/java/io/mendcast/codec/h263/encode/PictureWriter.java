package io.mendcast.codec.h263.encode;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.h263.syntax.PictureHeader;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a picture with a byte-aligned marker at each GOB, and groups the GOBs into units. */
final class PictureWriter {
  private final MacroblockTable mbs;
  private final MacroblockWriter macroblocks;
  private final EncoderSettings settings;
  private final int markerSpacing;
  private final BitWriter out = new BitWriter();

  PictureWriter(
      MacroblockTable mbs,
      MacroblockWriter macroblocks,
      EncoderSettings settings,
      int markerSpacing) {
    this.mbs = mbs;
    this.macroblocks = macroblocks;
    this.settings = settings;
    this.markerSpacing = markerSpacing;
  }

  List<byte[]> write(PictureHeader header) {
    int gobMbs = header.format().mbsInGob();
    List<byte[]> units = new ArrayList<>();
    ByteArrayOutputStream unit = new ByteArrayOutputStream();
    for (int first = 0, unitStart = 0; first < mbs.count(); first += gobMbs) {
      byte[] gob = writeGob(header, first, Math.min(mbs.count(), first + gobMbs));
      boolean tooHigh =
          settings.sliceRows() > 0
              && first + gobMbs - unitStart > settings.sliceRows() * mbs.widthInMbs;
      boolean tooLarge =
          settings.sliceBytes() > 0 && unit.size() + gob.length > settings.sliceBytes();
      if (unit.size() > 0 && (tooHigh || tooLarge)) {
        units.add(unit.toByteArray());
        unit.reset();
        unitStart = first;
      }
      unit.writeBytes(gob);
    }
    units.add(unit.toByteArray());
    return units;
  }

  private byte[] writeGob(PictureHeader header, int firstMb, int endMb) {
    out.rewind(0);
    int spacing = evenSpacing(firstMb, endMb);
    int segmentStart = firstMb;
    int dataStart = writeMarker(header, firstMb);
    for (int mb = firstMb; mb < endMb; mb++) {
      if (out.position() - dataStart >= spacing && mbs.isCoded(mb)) {
        segmentStart = mb;
        dataStart = writeMarker(header, mb);
      }
      mbs.setSegmentStart(mb, segmentStart);
      macroblocks.write(out, mb);
    }
    return out.toBytes();
  }

  /** Extra markers cut a GOB into parts of about equal size. */
  private int evenSpacing(int firstMb, int endMb) {
    if (markerSpacing == 0) {
      return Integer.MAX_VALUE;
    }
    int bits = IntStream.range(firstMb, endMb).map(macroblocks::bits).sum();
    int parts = Math.round((float) bits / markerSpacing);
    return parts < 2 ? Integer.MAX_VALUE : (int) (bits / (parts + 0.25));
  }

  /** Writes a picture, GOB (5.2) or slice (K.2) header, and returns the position after it. */
  private int writeMarker(PictureHeader header, int mb) {
    PictureFormat format = header.format();
    int frameId = header.intra() ? 1 : 0;
    out.align();
    out.write(17, 1);
    if (mb == 0) {
      out.write(5, 0);
      header.write(out);
    }
    if (format.slices()) {
      out.write(1 + format.addressBits(), 1 << format.addressBits() | mb);
      if (mb == 0 || format.addressBits() > 11) {
        out.flag(true);
      }
      if (mb > 0) {
        out.write(8, header.qp() << 3 | 4 | frameId);
      }
    } else if (mb > 0) {
      out.write(12, mb / format.mbsInGob() << 7 | frameId << 5 | header.qp());
    }
    return out.position();
  }
}
