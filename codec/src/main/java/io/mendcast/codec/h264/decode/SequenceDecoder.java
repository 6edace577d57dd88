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
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.codec.h264.model.Reference;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decodes pictures of one size, and keeps their references. */
final class SequenceDecoder {
  /** Of a longer gap in a stream with B pictures, the earlier frames are not worth making up. */
  private static final int MAX_CONCEALED_IN_GAP = 4;

  private final Geometry geometry;
  private final DecoderHooks hooks;
  private final Concealment concealment;
  private final Concealer concealer;
  private final List<SequenceState> held = new ArrayList<>();
  private final PictureLayer primary;
  private final FramePool pool;
  private final Lookahead lookahead;
  private final MotionField laterMotion;

  /** For redundant slices, and for those of a later picture. */
  private @Nullable PictureLayer spare;

  private @Nullable ReorderedConcealer reorderedConcealer;
  private SequenceState state = new SequenceState();
  private int extractedBits;

  SequenceDecoder(
      Geometry geometry, Concealment concealment, DecoderHooks hooks, Lookahead lookahead) {
    this.geometry = geometry;
    this.lookahead = lookahead;
    this.hooks = hooks;
    this.concealment = concealment;
    laterMotion = new MotionField(geometry.widthInMbs(), geometry.heightInMbs());
    concealer = new Concealer(concealment, geometry.widthInMbs(), geometry.heightInMbs());
    primary = new PictureLayer(geometry);
    pool = new FramePool(geometry);
    state.last = pool.take(buffer -> false);
    state.last.picture.frame.fillGrey();
  }

  Geometry geometry() {
    return geometry;
  }

  /** The hidden bits read from the last picture. */
  int extractedBits() {
    return extractedBits;
  }

  PocDecoder order() {
    return state.order;
  }

  /**
   * Whether the last picture is one that comes before a recovery point, and should not be shown.
   */
  boolean isLeading() {
    return state.order.last() < state.firstUsablePoc;
  }

  /** The POC of the reference that is shown last. */
  int latestPoc() {
    return state.dpb.latestUpTo(Integer.MAX_VALUE).map(Reference::poc).orElse(0);
  }

  /**
   * How many reference pictures are missing before the one with this header, going by frame_num.
   */
  int gapBefore(SliceHeader header) {
    int frameNum = header.picture().frameNum();
    if (header.picture().idr() || frameNum == state.previousReferenceNum) {
      return 0;
    }
    return Dpb.wrap(frameNum - state.previousReferenceNum - 1, header.sps());
  }

  /**
   * Whether display order starts again with this picture: it is an IDR picture, or follows a lost
   * one.
   */
  boolean restartsOrder(SliceHeader header) {
    return header.picture().idr()
        || header.marking().dropsAll()
        || (state.order.isReordered() && header.picture().frameNum() == 1 && gapBefore(header) > 1);
  }

  /**
   * Makes up the next picture in a stream that is not reordered. It becomes a reference once a gap
   * shows.
   */
  TrackedFrame concealPicture() {
    if (++state.lostInARow > Concealer.MAX_EXTRAPOLATED) {
      last().picture.motion.forget();
    }
    FramePool.Buffer buffer = begin();
    concealInOrder(buffer.picture, state.previousReferenceNum + state.lostInARow);
    state.last = buffer;
    return buffer.picture;
  }

  /** Makes up the picture at a POC from the references around it, and changes no state. */
  TrackedFrame interpolate(int poc) {
    Optional<Reference> same =
        state.dpb.latestUpTo(poc).filter(reference -> reference.poc() == poc);
    return same.map(pool::of).orElseGet(() -> makeUp(poc, poc, buffer -> Optional.empty())).picture;
  }

  private FramePool.Buffer makeUp(
      int poc, int pastLimit, Function<FramePool.Buffer, Optional<LaterMotion>> later) {
    FramePool.Buffer buffer = begin();
    buffer.span = spanOf(poc, pastLimit);
    concealReordered(buffer, poc, pastLimit, () -> later.apply(buffer));
    return buffer;
  }

  /** Decodes slices that all belong to one picture. */
  TrackedFrame decode(List<OpenSlice> slices) {
    SliceHeader header = slices.get(0).header();
    int poc = enter(slices);
    boolean reordered = state.order.isReordered();
    // All that the DPB holds comes before an IDR picture, whatever its POC.
    int pastLimit = header.picture().idr() ? Integer.MAX_VALUE : poc;
    FramePool.Buffer buffer = begin();
    buffer.span = spanOf(poc, pastLimit);
    int span = reordered ? buffer.span : 0;
    Function<SliceHeader, ReferenceLists> lists =
        each ->
            state.dpb.listsFor(each, poc, last().asReference(poc - buffer.span, -1, each.sps()));
    for (Slice slice :
        primary.parse(slices.stream().filter(open -> !open.isRedundant()).toList(), lists)) {
      extractedBits += hooks.restorePrimarySlice(primary.mbs, slice);
    }
    primary.reconstruct(buffer.picture.frame);
    primary.describe(buffer.picture, Outcome.INTACT, span);
    // Each redundant_pic_cnt is a picture of its own.
    slices.stream()
        .filter(OpenSlice::isRedundant)
        .collect(
            Collectors.groupingBy(
                slice -> slice.header().redundantCount(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(copy -> repair(buffer, copy, lists, span));
    if (reordered) {
      concealReordered(buffer, poc, pastLimit, () -> motionAround(buffer, header, poc));
    } else {
      concealInOrder(buffer.picture, header.picture().frameNum());
    }
    state.last = buffer;
    state.hasContent = true;
    if (header.picture().reference()) {
      store(buffer, header, poc);
    }
    return buffer.picture;
  }

  /** Makes up for what was lost before a picture, and returns its POC. */
  private int enter(List<OpenSlice> slices) {
    SliceHeader header = slices.get(0).header();
    if (restartsOrder(header)) {
      state.firstUsablePoc = Integer.MIN_VALUE;
      if (!header.picture().idr() && !header.marking().dropsAll()) {
        replaceLostIdr(header.sps());
      }
    }
    int poc = state.order.next(header);
    if (!state.hasContent
        && header.intra()
        && !header.picture().idr()
        && !header.sps().isBaseline()) {
      state.firstUsablePoc = poc;
    }
    if (poc > state.firstUsablePoc) {
      state.firstUsablePoc = Integer.MIN_VALUE;
    }
    fillGap(slices, poc);
    state.lostInARow = 0;
    return poc;
  }

  private void replaceLostIdr(Sps sps) {
    FramePool.Buffer buffer = makeUp(0, Integer.MAX_VALUE, unused -> Optional.empty());
    state.dpb.clear();
    state.order.restart();
    storeStandIn(buffer, 0, 0, sps);
  }

  private void fillGap(List<OpenSlice> slices, int poc) {
    SliceHeader header = slices.get(0).header();
    int gap = gapBefore(header);
    boolean lost = gap > 0 && !header.sps().gapsAllowed();
    boolean reordered =
        state.order.isReordered() || (header.isBidirectional() && header.sps().reorderDepth() > 0);
    if (lost && !reordered && state.lostInARow == 0) {
      concealPicture();
    }
    for (int back = Math.min(gap, 16); back > 0; back--) {
      int frameNum = Dpb.wrap(header.picture().frameNum() - back, header.sps());
      if (lost && reordered && state.hasContent && back <= MAX_CONCEALED_IN_GAP) {
        int guess = guessLostPoc(header, poc, back);
        storeStandIn(
            makeUp(guess, guess, buffer -> trace(slices, poc, buffer, guess, frameNum)),
            guess,
            frameNum,
            header.sps());
      } else {
        storeStandIn(last(), poc - back * state.order.step(), frameNum, header.sps());
      }
    }
  }

  private int guessLostPoc(SliceHeader header, int poc, int missing) {
    int step = state.order.step();
    int guess =
        ReorderedConcealer.guessLostPoc(
            state.dpb, header, poc, missing, state.anchorDistance, step);
    if (guess < poc || state.dpb.firstAfter(poc).isPresent()) {
      return guess;
    }
    // A lost anchor lies after all the B pictures that lead up to it.
    return lookahead.after(header.picture().frameNum(), geometry).stream()
        .limit(1)
        .map(OpenSlice::header)
        .filter(SliceHeader::isBidirectional)
        .map(next -> Math.max(guess, state.order.copy().next(next) + step))
        .findFirst()
        .orElse(guess);
  }

  /** Stores a frame in place of a picture that never came (8.2.5.2). */
  private void storeStandIn(FramePool.Buffer buffer, int poc, int frameNum, Sps sps) {
    keepGuessedMotion(buffer, poc, sps);
    state.dpb.slideIn(buffer.asReference(poc, frameNum, sps), sps);
    state.previousReferenceNum = frameNum;
  }

  private void store(FramePool.Buffer buffer, SliceHeader header, int poc) {
    if (!header.sps().isBaseline()) {
      primary.keepMotion(buffer.colocated());
    }
    keepGuessedMotion(buffer, poc, header.sps());
    state.anchorDistance =
        header.intra() || header.isBidirectional() ? state.anchorDistance : buffer.span;
    state.previousReferenceNum = header.marking().dropsAll() ? 0 : header.picture().frameNum();
    state.dpb.store(
        buffer.asReference(state.order.last(), state.previousReferenceNum, header.sps()), header);
  }

  private void keepGuessedMotion(FramePool.Buffer buffer, int poc, Sps sps) {
    for (int mb = 0; mb < geometry.mbs() && !sps.isBaseline(); mb++) {
      if (buffer.picture.damage.get(mb) != Outcome.INTACT) {
        int vector = buffer.picture.motion.get(mb, 0);
        buffer
            .colocated()
            .keepGuess(mb, vector == MotionField.UNKNOWN ? 0 : vector, poc - buffer.span);
      }
    }
  }

  private int spanOf(int poc, int pastLimit) {
    return state
        .dpb
        .latestUpTo(pastLimit)
        .filter(past -> past.poc() < poc)
        .map(past -> ReorderedConcealer.distance(past.poc(), poc))
        .orElse(state.order.step());
  }

  /** Takes from redundant slices the macroblocks that the primary ones did not bring. */
  private void repair(
      FramePool.Buffer buffer,
      List<OpenSlice> slices,
      Function<SliceHeader, ReferenceLists> lists,
      int span) {
    TrackedFrame picture = buffer.picture;
    PictureLayer layer = spareLayer();
    for (Slice slice : layer.parse(slices, lists)) {
      extractedBits += hooks.restoreRedundantSlice(layer.mbs, slice);
    }
    if (picture.damage.count(Outcome.CONCEALED) == 0) {
      return;
    }
    Frame copy = pool.take(other -> other == buffer || isBusy(other)).picture.frame;
    layer.reconstruct(copy);
    for (int mb = 0; mb < geometry.mbs(); mb++) {
      if (picture.damage.get(mb) == Outcome.CONCEALED && !layer.mbs.isMissing(mb)) {
        picture.frame.copyMacroblock(copy, layer.mbs.column(mb), layer.mbs.row(mb));
      }
    }
    layer.describe(picture, Outcome.REPAIRED, span);
  }

  private PictureLayer spareLayer() {
    spare = spare != null ? spare : new PictureLayer(geometry);
    return spare;
  }

  private Optional<LaterMotion> motionAfter(int frameNum) {
    List<OpenSlice> slices = lookahead.after(frameNum, geometry);
    if (slices.isEmpty() || slices.stream().anyMatch(slice -> slice.header().isBidirectional())) {
      return Optional.empty();
    }
    PictureLayer layer = spareLayer();
    layer.parse(slices, header -> ReferenceLists.NONE);
    layer.trace(laterMotion, 0);
    return Optional.of(
        new LaterMotion(laterMotion, Lookahead.distance(frameNum, slices.get(0).header())));
  }

  /** The motion of the next picture, which lies beside this one in display order too. */
  private Optional<LaterMotion> motionAround(FramePool.Buffer buffer, SliceHeader header, int poc) {
    List<OpenSlice> next =
        header.picture().reference()
            ? lookahead.after(header.picture().frameNum(), geometry)
            : List.of();
    if (next.isEmpty() || header.picture().idr()) {
      return Optional.empty();
    }
    return trace(
        next,
        state.order.copy().next(next.get(0).header()),
        buffer,
        poc,
        header.picture().frameNum());
  }

  /**
   * Reads the motion of slices that predict from a damaged picture, at the scale of that picture's
   * own.
   */
  private Optional<LaterMotion> trace(
      List<OpenSlice> slices, int slicesPoc, FramePool.Buffer damaged, int poc, int frameNum) {
    Sps sps = slices.get(0).header().sps();
    FramePool.Buffer previous = state.dpb.latestUpTo(poc).map(pool::of).orElseGet(this::last);
    for (int mb = 0; mb < geometry.mbs(); mb++) {
      int vector = previous.picture.motion.get(mb, 0);
      damaged
          .colocated()
          .keepGuess(mb, Vectors.scale(vector, damaged.span, previous.span), poc - damaged.span);
    }
    Reference reference = damaged.asReference(poc, frameNum, sps);
    Dpb dpb = state.dpb.copy();
    dpb.slideIn(reference, sps);
    PictureLayer layer = spareLayer();
    layer.parse(slices, header -> dpb.listsFor(header, slicesPoc, reference));
    layer.trace(laterMotion, damaged.span);
    return Optional.of(new LaterMotion(laterMotion, slicesPoc < poc ? 0 : 1));
  }

  private FramePool.Buffer begin() {
    FramePool.Buffer buffer = pool.take(this::isBusy);
    buffer.picture.damage.fill(Outcome.CONCEALED);
    buffer.picture.motion.forget();
    extractedBits = 0;
    return buffer;
  }

  private void concealInOrder(TrackedFrame picture, int frameNum) {
    TrackedFrame previous = last().picture;
    hooks.recover(picture);
    concealer.conceal(picture, previous, !state.hasContent, () -> motionAfter(frameNum));
    hooks.refine(
        picture, state.hasContent && concealment != Concealment.SPATIAL ? previous.frame : null);
    picture.frame.extendBorders();
  }

  private void concealReordered(
      FramePool.Buffer buffer, int poc, int pastLimit, Supplier<Optional<LaterMotion>> later) {
    reorderedConcealer =
        reorderedConcealer != null
            ? reorderedConcealer
            : new ReorderedConcealer(concealer, concealment, pool, geometry);
    Optional<Reference> future = state.dpb.firstAfter(pastLimit);
    reorderedConcealer.conceal(
        buffer,
        poc,
        state.dpb.latestUpTo(pastLimit).or(() -> future).map(pool::of).orElseGet(this::last),
        future,
        later);
    buffer.picture.frame.extendBorders();
  }

  private FramePool.Buffer last() {
    return Objects.requireNonNull(state.last);
  }

  private boolean isBusy(FramePool.Buffer buffer) {
    return state.holds(buffer) || held.stream().anyMatch(saved -> saved.holds(buffer));
  }

  Checkpoint checkpoint() {
    SequenceState saved = state.copy();
    held.add(saved);
    return new Checkpoint() {
      @Override
      public void restore() {
        state = saved.copy();
      }

      @Override
      public void release() {
        held.remove(saved);
      }
    };
  }
}
