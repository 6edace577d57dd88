package io.mendcast.codec.h263.decode;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.h263.syntax.PictureFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Places the segments of a picture by their headers, and outvotes damage to those. */
final class Segments {
  /** A GOB or slice header. {@code frameId} is GFID, or -1 for a picture header, which has none. */
  private record Head(StartCode marker, int dataStart, int firstMb, int frameId, int qp) {}

  private final PictureFormat format;
  private final List<Head> heads = new ArrayList<>();

  /**
   * {@code pictureQp} and {@code dataStart} are from the header in the first marker, or -1 without
   * one.
   */
  Segments(List<StartCode> markers, PictureFormat format, int pictureQp, int dataStart) {
    this.format = format;
    List<Head> read = new ArrayList<>();
    for (StartCode marker : markers) {
      boolean first = read.isEmpty() && dataStart >= 0;
      read.add(
          first
              ? new Head(
                  marker,
                  dataStart + (format.slices() ? format.addressBits() + 2 : 0),
                  0,
                  -1,
                  pictureQp)
              : readHead(marker));
    }
    for (int i = 0; i < read.size(); i++) {
      place(read.get(i), i + 1 < read.size() ? read.get(i + 1).firstMb : gobsEnd());
    }
  }

  private int gobsEnd() {
    return (format.mbs() + format.mbsInGob() - 1) / format.mbsInGob() * format.mbsInGob();
  }

  private Head readHead(StartCode marker) {
    BitReader in = marker.open();
    if (format.slices()) {
      in.skip(1);
      int firstMb = in.read(format.addressBits());
      in.skip(format.addressBits() > 11 ? 1 : 0);
      int rest = in.read(8);
      return new Head(marker, in.position(), firstMb, rest & 3, rest >> 3);
    }
    int fields = in.read(12);
    return new Head(
        marker, in.position(), (fields >> 7) * format.mbsInGob(), fields >> 5 & 3, fields & 31);
  }

  /** Segments come in order. A GOB between two that leave room for one is that one. */
  private void place(Head head, int nextMb) {
    int gob = format.mbsInGob();
    int previousMb = heads.isEmpty() ? -gob : heads.get(heads.size() - 1).firstMb;
    boolean wedged = !format.slices() && !heads.isEmpty() && nextMb - previousMb == 2 * gob;
    int firstMb = wedged ? previousMb + gob : head.firstMb;
    boolean overtakes = firstMb >= nextMb && nextMb > previousMb + gob && head.frameId >= 0;
    if (firstMb > previousMb
        && firstMb < format.mbs()
        && !overtakes
        && (firstMb > 0 || head.frameId < 0)) {
      heads.add(new Head(head.marker, head.dataStart, firstMb, head.frameId, head.qp));
    }
  }

  /**
   * How many more headers have the GFID that Mendcast and ffmpeg give intra pictures than have the
   * other.
   */
  int votesForIntra() {
    return heads.stream()
        .mapToInt(head -> head.frameId == 1 ? 1 : head.frameId == 0 ? -1 : 0)
        .sum();
  }

  /** With {@code oneQp}, the stream is known to keep its quantizer through a picture. */
  List<Segment> list(boolean oneQp) {
    int[] votes = new int[32];
    heads.forEach(head -> votes[head.qp]++);
    int usualQp =
        IntStream.range(1, 32).boxed().max(Comparator.comparingInt(qp -> votes[qp])).orElseThrow();
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < heads.size(); i++) {
      Head head = heads.get(i);
      int limitMb = i + 1 < heads.size() ? heads.get(i + 1).firstMb : format.mbs();
      segments.add(
          new Segment(
              head.marker.data(),
              head.dataStart,
              head.marker.end(),
              head.firstMb,
              limitMb,
              format.mbsInGob(),
              oneQp || head.qp == 0 ? usualQp : head.qp,
              head.marker.unit()));
    }
    return segments;
  }
}
