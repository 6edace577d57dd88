package io.mendcast.codec.h264.decode;

import io.mendcast.codec.h264.header.PictureId;
import io.mendcast.codec.h264.header.PocType;
import io.mendcast.codec.h264.header.SliceHeader;
import java.util.List;

/** Derives picture order counts (8.2.1) for pictures given in decoding order. */
final class PocDecoder {
  private int previousMsb;
  private int previousLsb;
  private int previousFrameNum;
  private int frameNumOffset;

  private int last;
  private int pictures;
  private int oddPictures;
  private boolean reordered;

  PocDecoder copy() {
    PocDecoder copy = new PocDecoder();
    copy.previousMsb = previousMsb;
    copy.previousLsb = previousLsb;
    copy.previousFrameNum = previousFrameNum;
    copy.frameNumOffset = frameNumOffset;
    copy.last = last;
    copy.pictures = pictures;
    copy.oddPictures = oddPictures;
    copy.reordered = reordered;
    return copy;
  }

  /** The count of the last picture, as later ones see it: MMCO 5 makes it 0. */
  int last() {
    return last;
  }

  /** The count of one frame period. Most encoders count fields. */
  int step() {
    return oddPictures > pictures / 4 ? 1 : 2;
  }

  /** Whether a B picture has come after one that is shown later. */
  boolean isReordered() {
    return reordered;
  }

  /** Starts again as after an IDR picture, when that has been lost. */
  void restart() {
    restart(0);
    last = 0;
  }

  /** The count with which the next picture is decoded. */
  int next(SliceHeader header) {
    PictureId picture = header.picture();
    PocType rule = header.sps().order();
    if (picture.idr()) {
      restart(0);
    }
    frameNumOffset += picture.frameNum() < previousFrameNum ? 1 << header.sps().frameNumBits() : 0;
    previousFrameNum = picture.frameNum();
    int frames = frameNumOffset + picture.frameNum();
    int top =
        switch (rule.type()) {
          case 0 -> fromLsb(picture, 1 << rule.lsbBits());
          case 1 -> fromCycle(rule, frames, picture.reference()) + picture.order();
          default -> 2 * frames - (picture.reference() ? 0 : 1);
        };
    int order = Math.min(top, top + rule.bottomFieldOffset() + picture.bottomOrder());
    reordered |= header.isBidirectional() && order < last;
    pictures++;
    oddPictures += order & 1;
    last = order;
    if (header.marking().dropsAll()) {
      restart(top - order);
      last = 0;
    }
    return order;
  }

  private void restart(int lsb) {
    previousMsb = 0;
    previousLsb = lsb;
    previousFrameNum = 0;
    frameNumOffset = 0;
  }

  private int fromLsb(PictureId picture, int period) {
    int step = picture.order() - previousLsb;
    int msb = previousMsb + (step <= -period / 2 ? period : step > period / 2 ? -period : 0);
    if (picture.reference()) {
      previousMsb = msb;
      previousLsb = picture.order();
    }
    return msb + picture.order();
  }

  private static int fromCycle(PocType rule, int frames, boolean reference) {
    List<Integer> cycle = rule.cycle();
    int steps = Math.max(0, reference ? frames : frames - 1);
    int order = reference ? 0 : rule.nonReferenceOffset();
    for (int i = 0; i < cycle.size(); i++) {
      order += cycle.get(i) * ((steps + cycle.size() - 1 - i) / cycle.size());
    }
    return order;
  }
}
