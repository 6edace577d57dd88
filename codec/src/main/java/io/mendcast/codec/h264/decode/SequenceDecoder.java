package io.mendcast.codec.h264.decode;

import io.mendcast.codec.Checkpoint;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.Concealer;
import io.mendcast.codec.conceal.LaterMotion;
import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decodes pictures of one size, and keeps their references. */
final class SequenceDecoder {

  private final Geometry geometry;
  private final DecoderHooks hooks;
  private final Concealer concealer;
  private final boolean usesPrevious;
  private final List<State> held = new ArrayList<>();
  private final PictureLayer primary;

  private final List<TrackedFrame> pool = new ArrayList<>();
  private final Lookahead outlook;
  private final MotionField laterMotion;

  /** For redundant slices, and for those of a later picture. */
  private @Nullable PictureLayer spare;

  /** The last picture given out, and grey before the first. */
  private TrackedFrame shown;

  private Dpb references = new Dpb();
  private boolean hasContent;
  private int lostInARow;
  private int previousReferenceNum = -1;
  private int extractedBits;

  SequenceDecoder(
      Geometry geometry, Concealment concealment, DecoderHooks hooks, Lookahead outlook) {
    this.geometry = geometry;
    this.outlook = outlook;
    laterMotion = new MotionField(geometry.widthInMbs(), geometry.heightInMbs());
    this.hooks = hooks;
    concealer = new Concealer(concealment, geometry.widthInMbs(), geometry.heightInMbs());
    usesPrevious = concealment != Concealment.SPATIAL;
    primary = new PictureLayer(geometry);
    shown = new TrackedFrame(geometry.widthInMbs(), geometry.heightInMbs());
    shown.frame.fillGrey();
  }

  Geometry geometry() {
    return geometry;
  }

  /** The hidden bits read from the last picture. */
  int extractedBits() {
    return extractedBits;
  }

  /**
   * How many reference pictures are missing before the one with this header, going by frame_num.
   */
  int gapBefore(SliceHeader header) {
    int frameNum = header.picture().frameNum();
    if (header.picture().idr() || frameNum == previousReferenceNum) {
      return 0;
    }
    return Dpb.wrap(frameNum - previousReferenceNum - 1, header.sps());
  }

  /** Makes up a picture of which nothing arrived. It becomes a reference once a gap shows. */
  TrackedFrame concealPicture() {
    if (++lostInARow > Concealer.MAX_EXTRAPOLATED) {
      shown.motion.forget();
    }
    return finish(begin(), previousReferenceNum + lostInARow);
  }

  /** Decodes slices that all belong to one picture. */
  TrackedFrame decode(List<OpenSlice> slices) {
    SliceHeader header = slices.get(0).header();
    fillGap(header);
    lostInARow = 0;
    TrackedFrame picture = begin();
    for (Slice slice :
        primary.parse(
            slices.stream().filter(open -> !open.isRedundant()).toList(), this::referenceList)) {
      extractedBits += hooks.restorePrimarySlice(primary.mbs, slice);
    }
    primary.reconstruct(picture.frame);
    for (int mb = 0; mb < geometry.mbs(); mb++) {
      if (!primary.mbs.isMissing(mb)) {
        primary.describe(mb, picture, Outcome.INTACT);
      }
    }
    // Each redundant_pic_cnt is a picture of its own.
    slices.stream()
        .filter(OpenSlice::isRedundant)
        .collect(
            Collectors.groupingBy(
                slice -> slice.header().redundantCount(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(copy -> repair(picture, copy));
    finish(picture, header.picture().frameNum());
    hasContent = true;
    if (header.picture().reference()) {
      references.store(picture.frame, header);
      previousReferenceNum = header.marking().dropsAll() ? 0 : header.picture().frameNum();
    }
    return picture;
  }

  private List<Frame> referenceList(SliceHeader header) {
    return references.listFor(header, shown.frame);
  }

  private void fillGap(SliceHeader header) {
    int gap = gapBefore(header);
    if (gap > 0 && lostInARow == 0 && !header.sps().gapsAllowed()) {
      concealPicture();
    }
    for (int back = Math.min(gap, 16); back > 0; back--) {
      previousReferenceNum = Dpb.wrap(header.picture().frameNum() - back, header.sps());
      references.storeStandIn(shown.frame, previousReferenceNum, header.sps());
    }
  }

  /** Takes from redundant slices the macroblocks that the primary ones did not bring. */
  private void repair(TrackedFrame picture, List<OpenSlice> slices) {
    PictureLayer layer = spareLayer();
    for (Slice slice : layer.parse(slices, this::referenceList)) {
      extractedBits += hooks.restoreRedundantSlice(layer.mbs, slice);
    }
    if (picture.damage.count(Outcome.CONCEALED) == 0) {
      return;
    }
    Frame copy = unusedFrame(picture).frame;
    layer.reconstruct(copy);
    for (int mb = 0; mb < geometry.mbs(); mb++) {
      if (picture.damage.get(mb) == Outcome.CONCEALED && !layer.mbs.isMissing(mb)) {
        picture.frame.copyMacroblock(copy, layer.mbs.column(mb), layer.mbs.row(mb));
        layer.describe(mb, picture, Outcome.REPAIRED);
      }
    }
  }

  private PictureLayer spareLayer() {
    spare = spare != null ? spare : new PictureLayer(geometry);
    return spare;
  }

  private Optional<LaterMotion> motionAfter(int frameNum) {
    List<OpenSlice> slices = outlook.after(frameNum, geometry);
    if (slices.isEmpty()) {
      return Optional.empty();
    }
    PictureLayer layer = spareLayer();
    layer.parse(slices, header -> List.of());
    layer.trace(laterMotion);
    return Optional.of(
        new LaterMotion(laterMotion, Lookahead.distance(frameNum, slices.get(0).header())));
  }

  private TrackedFrame begin() {
    TrackedFrame picture = unusedFrame(shown);
    picture.damage.fill(Outcome.CONCEALED);
    picture.motion.forget();
    extractedBits = 0;
    return picture;
  }

  private TrackedFrame finish(TrackedFrame picture, int frameNum) {
    hooks.recover(picture);
    concealer.conceal(picture, shown, !hasContent, () -> motionAfter(frameNum));
    hooks.refine(picture, hasContent && usesPrevious ? shown.frame : null);
    picture.frame.extendBorders();
    shown = picture;
    return picture;
  }

  private TrackedFrame unusedFrame(TrackedFrame busy) {
    for (TrackedFrame candidate : pool) {
      if (candidate != busy
          && candidate != shown
          && !references.holds(candidate.frame)
          && held.stream().noneMatch(state -> state.holds(candidate))) {
        return candidate;
      }
    }
    TrackedFrame added = new TrackedFrame(geometry.widthInMbs(), geometry.heightInMbs());
    pool.add(added);
    return added;
  }

  Checkpoint checkpoint() {
    State state = new State();
    held.add(state);
    return state;
  }

  /** Frames are not copied, only kept from being reused. */
  private final class State implements Checkpoint {
    private final Dpb savedReferences = references.copy();
    private final TrackedFrame savedShown = shown;
    private final boolean savedHasContent = hasContent;
    private final int savedLostInARow = lostInARow;
    private final int savedReferenceNum = previousReferenceNum;

    boolean holds(TrackedFrame picture) {
      return picture == savedShown || savedReferences.holds(picture.frame);
    }

    @Override
    public void restore() {
      references = savedReferences.copy();
      shown = savedShown;
      hasContent = savedHasContent;
      lostInARow = savedLostInARow;
      previousReferenceNum = savedReferenceNum;
    }

    @Override
    public void release() {
      held.remove(this);
    }
  }
}
