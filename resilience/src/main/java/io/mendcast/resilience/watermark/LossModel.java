package io.mendcast.resilience.watermark;

import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Predicts what the watermark costs (2.2), from a Laplacian for each kind of block and each
 * frequency. One Laplacian has too thin a tail for a picture with both flat and busy parts, so
 * blocks may be grouped by their detail, with Laplacians for each group.
 */
public final class LossModel {
  private static final int GROUPS = 10;

  /** The DC step of an intra block is 8. */
  private static final double INTRA_DC_ERROR = 64.0 / 12;

  private final boolean grouped;
  private final double[][] blocks = new double[CutOffs.KINDS][GROUPS];
  private final double[][][] magnitudes = new double[CutOffs.KINDS][GROUPS][64];

  public LossModel(boolean grouped) {
    this.grouped = grouped;
  }

  public void observe(MacroblockTable mbs, DctCoefficients exact) {
    for (int mb = 0; mb < mbs.count(); mb++) {
      for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
        double detail = 1;
        for (int position = 16; position < 64 && grouped; position++) {
          detail += Math.abs(exact.get(mb, block, position)) / 16;
        }
        int group = Math.min(GROUPS - 1, (int) (1.5 * Math.log(detail) / Math.log(2)));
        int kind = CutOffs.kind(mbs, mb, block);
        blocks[kind][group]++;
        for (int position = 0; position < 64; position++) {
          magnitudes[kind][group][position] += Math.abs(exact.get(mb, block, position));
        }
      }
    }
  }

  void fade(double memory) {
    for (int kind = 0; kind < CutOffs.KINDS; kind++) {
      for (int group = 0; group < GROUPS; group++) {
        blocks[kind][group] *= memory;
        for (int position = 0; position < 64; position++) {
          magnitudes[kind][group][position] *= memory;
        }
      }
    }
  }

  /** The paper's equation 3: the PSNR of marked against unmarked intra luma. */
  public double intraPsnr(int cutOff, int qp) {
    double energy =
        IntStream.range(cutOff - 1, 64)
            .mapToDouble(position -> expected(0, position, x -> x.quantizedEnergy(qp, true)))
            .sum();
    return 10 * Math.log10(255.0 * 255 * 64 / energy);
  }

  /** The lowest cut-offs at which no kind of block loses more PSNR than allowed. */
  public CutOffs cutOffsFor(double lossDb, int qp) {
    return new CutOffs(
        IntStream.range(0, CutOffs.KINDS).mapToObj(kind -> cutOffFor(kind, lossDb, qp)).toList());
  }

  private int cutOffFor(int kind, double lossDb, int qp) {
    if (Arrays.stream(blocks[kind]).sum() == 0) {
      return CutOffs.PAPER.positions().get(kind);
    }
    boolean intra = kind % 2 == 0;
    double[] gains =
        IntStream.range(0, 64)
            .mapToDouble(position -> expected(kind, position, x -> x.gain(qp, intra)))
            .toArray();
    double error =
        IntStream.range(0, 64)
            .mapToDouble(
                position ->
                    intra && position == 0
                        ? INTRA_DC_ERROR
                        : expected(kind, position, Laplacian::variance) - gains[position])
            .sum();
    double allowed = error * (Math.pow(10, lossDb / 10) - 1);
    int cutOff = CutOffs.HIGHEST;
    while (cutOff > CutOffs.LOWEST && gains[cutOff - 2] <= allowed) {
      allowed -= gains[cutOff - 2];
      cutOff--;
    }
    return cutOff;
  }

  private double expected(int kind, int position, ToDoubleFunction<Laplacian> moment) {
    double sum = 0;
    double count = 0;
    for (int group = 0; group < GROUPS; group++) {
      double weight = blocks[kind][group];
      double magnitude = magnitudes[kind][group][position];
      sum += magnitude > 0 ? weight * moment.applyAsDouble(new Laplacian(magnitude / weight)) : 0;
      count += weight;
    }
    return sum / count;
  }
}
