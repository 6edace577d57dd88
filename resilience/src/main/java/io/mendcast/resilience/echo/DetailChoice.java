package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.encode.SliceDraft;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.link.fec.AduAssembler;
import java.util.stream.IntStream;

/** Spends bits on a slice's description only as far as its loss would do harm that they prevent. */
final class DetailChoice {
  /** The loss rate is taken to be this share of the repair ratio. */
  private static final double LOSS_PER_REPAIR = 1 / 3.0;

  /** An error fades, or a keyframe ends it, after about so many pictures at most. */
  private static final int LONGEST_HARM = 12;

  private final InterPredictor predictor = new InterPredictor();
  private short[] scratch = new short[0];

  /**
   * Reduces the parsed model as it goes.
   *
   * @param picturesLeft until the next keyframe
   * @param price what a hidden bit is taken to cost, in bits
   */
  Detail choose(SliceDraft draft, SliceParser.Parsed parsed, int picturesLeft, double price) {
    Slice slice = parsed.slice();
    double harm = LOSS_PER_REPAIR * Math.min(LONGEST_HARM, picturesLeft);
    double squaredStep = Math.pow(2, (slice.header().qp() - 4) / 3.0);
    Detail best = Detail.NOTHING;
    double bestCost = harm * errorIfConcealed(draft, slice);
    long dropped = 0;
    for (int i = Detail.ASCENDING.size() - 1; i > 0; i--) {
      Detail detail = Detail.ASCENDING.get(i);
      dropped += detail.reduce(parsed.mbs(), slice);
      int bytes =
          detail == Detail.ALL
              ? draft.coded().unit().length
              : SliceWriter.write(parsed.mbs(), slice).length;
      double cost = harm * squaredStep * dropped + price * draft.lambda() * 8 * bytes;
      if (cost < bestCost && bytes < AduAssembler.MAX_DATA_BYTES) {
        best = detail;
        bestCost = cost;
      }
    }
    return best;
  }

  private double errorIfConcealed(SliceDraft draft, Slice slice) {
    int size = 16 * (16 * draft.mbs().widthInMbs + 2 * Frame.LUMA_BORDER);
    scratch = scratch.length == size ? scratch : new short[size];
    return IntStream.range(slice.firstMb(), slice.endMb())
        .mapToLong(mb -> draft.errorIfExtrapolated(mb, predictor, scratch))
        .sum();
  }
}
