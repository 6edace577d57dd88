package io.mendcast.lab.sweep;

import io.mendcast.client.Report;
import java.util.List;
import java.util.Map;

/** One seed of a cell, with those figures of its {@link Report} that a sweep keeps. */
public record Run(Cell cell, long seed, Map<String, Double> figures) {
  static final List<String> FIGURES =
      List.of(
          "psnr_y",
          "ssim",
          "wire_kbps",
          "frames",
          "frames_frozen",
          "packets_sent",
          "packets_lost",
          "flipped_bits",
          "embedded_bits",
          "macroblocks_intact",
          "macroblocks_repaired",
          "macroblocks_recovered",
          "macroblocks_concealed");

  /** NaN if it was not measured. */
  public double get(String figure) {
    return figures.getOrDefault(figure, Double.NaN);
  }
}
