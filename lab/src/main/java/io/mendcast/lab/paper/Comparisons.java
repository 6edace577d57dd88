package io.mendcast.lab.paper;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;

/** A paper's main differences between schemes: ours beside the published ones. */
public final class Comparisons {
  private final Sheet sheet;

  public Comparisons(String paper) {
    sheet =
        new Sheet(
            paper + "-comparisons",
            Column.text("comparison", "Comparison"),
            Sheet.figure("measured", "Measured"),
            Sheet.margin("measured"),
            Sheet.figure("published", "Published"));
  }

  public Comparisons add(String what, Estimate measured, double published) {
    sheet.add(what, measured, published);
    return this;
  }

  public void print(Findings findings) {
    findings.heading("comparisons");
    findings.print(sheet);
  }
}
