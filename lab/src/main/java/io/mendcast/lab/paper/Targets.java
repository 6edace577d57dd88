package io.mendcast.lab.paper;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;

/** Figures beside the bounds that they should keep. A verdict judges the mean. */
final class Targets {
  private final Sheet sheet;

  Targets(String paper) {
    sheet =
        new Sheet(
            paper + "-targets",
            Column.text("target", "Target"),
            Column.text("sense", "Must be"),
            Sheet.figure("bound", "Bound"),
            Sheet.figure("measured", "Measured"),
            Sheet.margin("measured"),
            Sheet.figure("published", "Published"),
            Column.text("verdict", "Verdict"));
  }

  Targets atLeast(String what, double bound, Estimate figure, double published) {
    sheet.add(what, "at least", bound, figure, published, verdict(figure.mean() - bound));
    return this;
  }

  Targets atMost(String what, double bound, Estimate figure, double published) {
    sheet.add(what, "at most", bound, figure, published, verdict(bound - figure.mean()));
    return this;
  }

  void print(Findings findings, String usualClip) {
    printFor(findings, "the whole of " + usualClip + " and 50 runs");
  }

  void printFor(Findings findings, String conditions) {
    findings.heading("targets");
    findings.say("The bounds are set for " + conditions + ". A verdict judges the mean.");
    findings.print(sheet);
  }

  static String verdict(double room) {
    if (!Double.isFinite(room)) {
      return "not measured";
    }
    return room >= 0 ? "met" : "MISSED";
  }
}
