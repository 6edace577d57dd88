package io.mendcast.codec.h263.decode;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.Concealer;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h263.recon.Reconstructor;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.pixel.Vectors;
import io.mendcast.video.Picture;
import java.util.List;

/** Decodes and conceals pictures of one size. */
final class PictureDecoder {
  final PictureFormat format;

  private final H263DecoderHooks hooks;
  private final MacroblockTable mbs;
  private final MacroblockReader reader;
  private final Reconstructor reconstructor;
  private final Concealer concealer;
  private final Picture output;
  private TrackedFrame current;
  private TrackedFrame previous;
  private boolean hasContent;
  private int lostInARow;

  PictureDecoder(PictureFormat format, Concealment concealment, H263DecoderHooks hooks) {
    this.format = format;
    this.hooks = hooks;
    mbs = new MacroblockTable(format.widthInMbs(), format.heightInMbs());
    reader = new MacroblockReader(mbs, hooks);
    reconstructor = new Reconstructor(mbs);
    concealer = new Concealer(concealment, mbs.widthInMbs, mbs.heightInMbs);
    output = new Picture(format.width(), format.height());
    current = new TrackedFrame(mbs.widthInMbs, mbs.heightInMbs);
    previous = new TrackedFrame(mbs.widthInMbs, mbs.heightInMbs);
    current.frame.fillGrey();
  }

  DecodedPicture decode(List<Segment> segments, boolean intra, boolean roundsDown) {
    TrackedFrame spare = previous;
    previous = current;
    current = spare;
    lostInARow = segments.isEmpty() ? lostInARow + 1 : 0;
    if (lostInARow > Concealer.MAX_EXTRAPOLATED) {
      previous.motion.forget();
    }
    mbs.reset(intra);
    for (Segment segment : segments) {
      for (int mb = segment.firstMb(); mb < segment.limitMb(); mb++) {
        mbs.setSegmentStart(mb, segment.firstMb());
      }
      hooks.read(segment, reader);
    }
    int extractedBits = hooks.restore(mbs);
    reconstruct(roundsDown);
    concealer.conceal(current, previous, !hasContent);
    hasContent |= !segments.isEmpty();
    current.frame.extendBorders();
    current.frame.store(output, 0, 0);
    return new DecodedPicture(output, current.damage, extractedBits);
  }

  private void reconstruct(boolean roundsDown) {
    current.motion.forget();
    current.damage.fill(Outcome.CONCEALED);
    for (int mb = 0; mb < mbs.count(); mb++) {
      MacroblockTable.Mode mode = mbs.mode(mb);
      current.damage.set(
          mb, mode == MacroblockTable.Mode.MISSING ? Outcome.CONCEALED : Outcome.INTACT);
      if (mode != MacroblockTable.Mode.MISSING) {
        reconstructor.reconstruct(mb, previous.frame, current.frame, roundsDown);
        if (hooks.isHost(mbs, mb)) {
          current.damage.markHost(mb);
        }
      }
      if (mode == MacroblockTable.Mode.SKIPPED || mode == MacroblockTable.Mode.INTER) {
        current.motion.set(mb, Vectors.add(mbs.vector(mb), mbs.vector(mb)));
      }
    }
  }
}
