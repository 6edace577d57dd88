package io.mendcast.lab.peers;

import io.mendcast.lab.report.BarChart;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.Plot;
import io.mendcast.lab.report.Series;
import java.util.List;
import java.util.Optional;

/** All figures of one clip. */
record Standings(Subject subject, List<Link> links, List<Figure> figures) {
  /** NaN if it was not measured. */
  Estimate psnr(Link link, Entrant entrant) {
    return figures.stream()
        .filter(figure -> figure.link() == link && figure.entrant() == entrant)
        .map(Figure::psnr)
        .findFirst()
        .orElse(Estimate.exactly(Double.NaN));
  }

  Plot bars() {
    BarChart chart = new BarChart("Luma PSNR, dB", links.stream().map(Link::title).toList());
    for (Entrant entrant : entrants()) {
      chart.add(entrant.title(), links.stream().map(link -> psnr(link, entrant)).toList());
    }
    return chart;
  }

  /** The links with independent loss, if there are enough for a line. */
  Optional<Plot> lossCurves() {
    List<Link> lossy =
        links.stream().filter(link -> !link.flipsBits() && link != Link.BURST).sorted().toList();
    LinePlot plot = new LinePlot("Packet loss, %", "Luma PSNR, dB");
    for (Entrant entrant : entrants()) {
      Series series =
          entrant == Entrant.LIMIT ? Series.dashed(entrant.title()) : Series.solid(entrant.title());
      lossy.forEach(link -> series.add(100 * link.quality().loss(), psnr(link, entrant)));
      plot.add(series);
    }
    return lossy.size() < 2 ? Optional.empty() : Optional.of(plot);
  }

  private List<Entrant> entrants() {
    return figures.stream().map(Figure::entrant).distinct().sorted().toList();
  }
}
