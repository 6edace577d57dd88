package io.mendcast.lab.report;

/** A drawing for an {@link HtmlReport}. */
public sealed interface Plot permits LinePlot, BarChart {
  /** An SVG image whose text and grid take the colour of the page around it. */
  String toSvg();
}
