package io.mendcast.lab.paper.watermark;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h263.decode.H263Decoder;
import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Flips;
import io.mendcast.resilience.H263SchemeHooks;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;

/**
 * One pass of a coded clip through errors in its coefficients, as in Chen's section 3. The first
 * picture is spared. A damaged GOB counts as one error, at its first hit macroblock: decoding stops
 * at the first failed check, so later flips cannot be judged.
 *
 * @param distances for each error that was detected, the macroblocks from it to where it showed
 * @param lumaPsnr of each picture, with everything from the failed check to the next marker copied
 */
record ChenTrial(int errors, List<Integer> distances, List<Double> lumaPsnr) {
  /** {@code viewer} takes each picture and its index. */
  static ChenTrial run(
      CodedClip coded, double bitErrorRate, long seed, ObjIntConsumer<Picture> viewer) {
    SplittableRandom random = new SplittableRandom(seed);
    Judge judge = new Judge();
    VideoDecoder decoder = new H263Decoder(Concealment.COPY, judge);
    List<Double> psnr = new ArrayList<>();
    for (int i = 0; i < coded.pictures().size(); i++) {
      Flips flips =
          Flips.of(
              coded.pictures().get(i), Flips.Reach.COEFFICIENTS, i == 0 ? 0 : bitErrorRate, random);
      judge.hit = flips.hit();
      Picture shown = decoder.decode(flips.units()).orElseThrow().picture();
      viewer.accept(shown, i);
      psnr.add(Quality.psnrY(coded.clip().pictures().get(i), shown));
    }
    return new ChenTrial(judge.errors, judge.distances, psnr);
  }

  /** Decodes with the five syntax checks and the watermark alone, and keeps the score. */
  private static final class Judge extends H263SchemeHooks {
    private final List<Integer> distances = new ArrayList<>();
    private BitSet hit = new BitSet();
    private int errors;

    @Override
    public void read(Segment segment, MacroblockReader reader) {
      int firstHit = hit.nextSetBit(segment.firstMb());
      boolean damaged = firstHit >= 0 && firstHit < segment.limitMb();
      errors += damaged ? 1 : 0;
      for (int mb = segment.firstMb(), position = segment.start(), qp = segment.qp();
          mb < segment.limitMb();
          mb++) {
        position = reader.read(segment, mb, position, qp);
        if (position == MacroblockReader.DAMAGED || !reader.resolveVector(mb)) {
          reader.table().markMissing(mb);
          if (damaged) {
            distances.add(mb - firstHit);
          }
          return;
        }
        qp = reader.table().qp(mb);
      }
    }
  }
}
