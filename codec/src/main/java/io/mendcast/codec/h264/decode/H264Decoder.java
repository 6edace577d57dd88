package io.mendcast.codec.h264.decode;

import io.mendcast.codec.Checkpoint;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decodes a live H.264 stream, one frame period at a time, in decoding order. */
public final class H264Decoder implements VideoDecoder {
  private final Concealment concealment;
  private final DecoderHooks hooks;
  private final ParameterSets sets = new ParameterSets();
  private final Lookahead lookahead = new Lookahead(sets);
  private @Nullable SequenceDecoder sequence;
  private @Nullable Picture output;

  public H264Decoder(Concealment concealment, DecoderHooks hooks) {
    this.concealment = concealment;
    this.hooks = hooks;
  }

  @Override
  public void readHeaders(List<byte[]> units) {
    hooks.screen(units).forEach(sets::accept);
  }

  @Override
  public Optional<FrameRate> frameRate() {
    return sets.latestSps().map(sps -> sps.vui().frameRate());
  }

  /** What it is shown serves the next picture alone. */
  @Override
  public void foresee(List<byte[]> units) {
    lookahead.add(units);
  }

  @Override
  public Optional<DecodedPicture> decode(List<byte[]> units) {
    List<OpenSlice> slices = open(units);
    if (!slices.isEmpty()) {
      return decodeSlices(slices);
    }
    if (sequence == null) {
      return sets.latestSps().filter(sps -> sps.missingTool() == null).map(this::concealPicture);
    }
    // Where pictures are reordered, only the next header tells what a lost one was.
    return sequence.order().isReordered()
        ? Optional.empty()
        : Optional.of(present(sequence, sequence.concealPicture()));
  }

  @Override
  public DisplayInfo display() {
    return sets.latestSps().map(sps -> sps.vui().display()).orElse(DisplayInfo.UNSTATED);
  }

  @Override
  public boolean mayReorder() {
    return sets.latestSps().filter(sps -> sps.reorderDepth() > 0).isPresent();
  }

  @Override
  public Optional<DecodedPicture> interpolate(int periods) {
    return sequence()
        .map(
            decoder ->
                pictureAt(decoder, decoder.order().last() + periods * decoder.order().step()));
  }

  DecodedPicture pictureAt(SequenceDecoder decoder, int poc) {
    return present(decoder, decoder.interpolate(poc));
  }

  /** That of the last picture. */
  Optional<SequenceDecoder> sequence() {
    return Optional.ofNullable(sequence);
  }

  /** The state before the next picture. Parameter sets are no part of it. */
  public Checkpoint checkpoint() {
    SequenceDecoder saved = sequence;
    Optional<Checkpoint> inner = Optional.ofNullable(saved).map(SequenceDecoder::checkpoint);
    return new Checkpoint() {
      @Override
      public void restore() {
        sequence = saved;
        inner.ifPresent(Checkpoint::restore);
        hooks.rewind();
      }

      @Override
      public void release() {
        inner.ifPresent(Checkpoint::release);
      }
    };
  }

  /** Reads the headers among {@code units}, and opens the slices that agree on their picture. */
  List<OpenSlice> open(List<byte[]> units) {
    Map<List<Object>, List<OpenSlice>> pictures = new LinkedHashMap<>();
    for (byte[] unit : hooks.screen(units)) {
      sets.accept(unit);
      OpenSlice.of(unit, sets)
          .ifPresent(
              slice ->
                  pictures
                      .computeIfAbsent(
                          List.of(slice.header().picture(), slice.header().sps().geometry()),
                          key -> new ArrayList<>())
                      .add(slice));
    }
    // Where damage makes the slices disagree, the majority is right, or else the one that is due.
    return pictures.values().stream()
        .max(
            Comparator.comparingInt(
                slices -> 2 * slices.size() + (gapBefore(slices.get(0).header()) == 0 ? 1 : 0)))
        .orElse(List.of());
  }

  int gapBefore(SliceHeader header) {
    return sequence == null ? 0 : sequence.gapBefore(header);
  }

  /** Returns empty for a picture that is not to be shown. */
  Optional<DecodedPicture> decodeSlices(List<OpenSlice> slices) {
    SequenceDecoder decoder = sequenceFor(slices.get(0).header().sps());
    return Optional.of(present(decoder, decoder.decode(slices)))
        .filter(picture -> !decoder.isLeading());
  }

  DecodedPicture concealPicture(Sps sps) {
    SequenceDecoder decoder = sequenceFor(sps);
    return present(decoder, decoder.concealPicture());
  }

  private SequenceDecoder sequenceFor(Sps sps) {
    if (sequence == null || !sequence.geometry().equals(sps.geometry())) {
      sequence = new SequenceDecoder(sps.geometry(), concealment, hooks, lookahead);
    }
    return sequence;
  }

  private DecodedPicture present(SequenceDecoder decoder, TrackedFrame decoded) {
    lookahead.clear();
    Geometry geometry = decoder.geometry();
    if (output == null || !output.hasSize(geometry.width(), geometry.height())) {
      output = new Picture(geometry.width(), geometry.height());
    }
    decoded.frame.store(output, geometry.left(), geometry.top());
    return new DecodedPicture(output, decoded.damage, decoder.extractedBits());
  }
}
