package io.mendcast.lab.sweep;

import io.mendcast.lab.report.Estimate;
import java.util.List;
import java.util.stream.IntStream;

/** The runs of a cell, in the order of their seeds. */
public record CellResult(Cell cell, List<Run> runs) {
  public Estimate estimate(String figure) {
    return Estimate.of(runs.stream().mapToDouble(run -> run.get(figure)).toArray());
  }

  /** From the differences seed by seed, so both must have run the same seeds. */
  public Estimate gainOver(CellResult baseline, String figure) {
    return Estimate.of(
        IntStream.range(0, runs.size())
            .mapToDouble(i -> runs.get(i).get(figure) - baseline.runs.get(i).get(figure))
            .toArray());
  }
}
