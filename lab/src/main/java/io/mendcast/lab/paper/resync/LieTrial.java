package io.mendcast.lab.paper.resync;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h263.decode.H263Decoder;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Flips;
import io.mendcast.lab.paper.Scoring;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.H263SchemeHooks;
import io.mendcast.video.Picture;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/**
 * One pass of a coded clip through bit errors, as in Lie's section IV. The first picture is spared.
 */
final class LieTrial {
  /** How errors strike, and what the decoder knows of them. */
  enum Model {
    /**
     * Markers and headers are safe, the decoder is told which macroblocks were hit, and it copies
     * them.
     */
    PAPER,
    /**
     * Any bit may flip, the decoder must find the errors itself, and it conceals as the receiver
     * does.
     */
    REAL
  }

  private LieTrial() {}

  /**
   * Returns the mean of {@link Scoring#yuvPsnr}; {@code viewer} takes each picture and its index.
   */
  static double run(
      CodedClip coded,
      Model model,
      double bitErrorRate,
      long seed,
      ObjIntConsumer<Picture> viewer) {
    return run(coded, model, picture -> picture == 0 ? 0 : bitErrorRate, seed, viewer);
  }

  /** The same with an error rate for each picture. */
  static double run(
      CodedClip coded,
      Model model,
      IntToDoubleFunction errorRates,
      long seed,
      ObjIntConsumer<Picture> viewer) {
    SplittableRandom random = new SplittableRandom(seed);
    Informed informed = new Informed();
    VideoDecoder decoder =
        model == Model.PAPER
            ? new H263Decoder(Concealment.COPY, informed)
            : Coders.decoder(Codec.H263, Concealment.MOTION);
    double sum = 0;
    for (int i = 0; i < coded.pictures().size(); i++) {
      Flips flips =
          Flips.of(
              coded.pictures().get(i),
              model == Model.PAPER ? Flips.Reach.MACROBLOCKS : Flips.Reach.EVERYTHING,
              errorRates.applyAsDouble(i),
              random);
      informed.hit = flips.hit();
      Picture shown = decoder.decode(flips.units()).orElseThrow().picture();
      viewer.accept(shown, i);
      sum += Scoring.yuvPsnr(coded.clip().pictures().get(i), shown);
    }
    return sum / coded.pictures().size();
  }

  /**
   * The paper's model with a decoder that never loses its place, so that an error costs its own
   * macroblock alone.
   */
  static double runAlwaysInStep(CodedClip coded, double bitErrorRate, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BitSet hit = new BitSet();
    VideoDecoder decoder =
        new H263Decoder(
            Concealment.COPY,
            new H263SchemeHooks() {
              @Override
              public int restore(MacroblockTable mbs) {
                hit.stream().forEach(mbs::markMissing);
                return super.restore(mbs);
              }
            });
    double sum = 0;
    for (int i = 0; i < coded.pictures().size(); i++) {
      hit.clear();
      hit.or(
          Flips.of(
                  coded.pictures().get(i),
                  Flips.Reach.MACROBLOCKS,
                  i == 0 ? 0 : bitErrorRate,
                  random)
              .hit());
      sum +=
          Scoring.yuvPsnr(
              coded.clip().pictures().get(i),
              decoder.decode(coded.pictures().get(i).units()).orElseThrow().picture());
    }
    return sum / coded.pictures().size();
  }

  /** The {@code armp} whose rate is nearest to that of {@code rival}. */
  static CodedClip armpLike(CodedClip rival, int qp, int gop) {
    int dense = 32;
    int sparse = 8192;
    CodedClip nearest = CodedClip.of(rival.clip(), "armp:spacing=" + sparse, qp, gop);
    while (sparse > 1.03 * dense + 1) {
      int spacing = (int) Math.round(Math.sqrt((double) dense * sparse));
      CodedClip tried = CodedClip.of(rival.clip(), "armp:spacing=" + spacing, qp, gop);
      nearest =
          Math.abs(tried.bits() - rival.bits()) < Math.abs(nearest.bits() - rival.bits())
              ? tried
              : nearest;
      if (tried.bits() > rival.bits()) {
        dense = spacing;
      } else {
        sparse = spacing;
      }
    }
    return nearest;
  }

  /** Knows every error, and so has no reason to distrust anything else. */
  private static final class Informed extends H263SchemeHooks {
    private BitSet hit = new BitSet();

    @Override
    public boolean accepts(MacroblockTable mbs, int mb) {
      return !hit.get(mb) && super.accepts(mbs, mb);
    }

    @Override
    public int distrustedBits() {
      return 0;
    }
  }
}
