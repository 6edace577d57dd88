package io.mendcast.lab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.video.Picture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class HtmlReportTest {
  private static final String HOSTILE = "'\"><script>&%s";

  private static final Plot LINES =
      new LinePlot(HOSTILE, HOSTILE)
          .logarithmicX()
          .add(
              Series.solid(HOSTILE)
                  .add(1e-5, Estimate.of(35, 36))
                  .add(1e-4, Double.NaN)
                  .add(1e-3, 30))
          .add(Series.dashed("published").add(1e-5, 33).add(1e-3, 25));

  private static final Plot BARS =
      new BarChart(HOSTILE, List.of(HOSTILE, "b"))
          .add(HOSTILE, List.of(Estimate.of(1, 2), Estimate.exactly(Double.NaN)));

  @Test
  void noSuppliedTextBecomesMarkup() {
    String html =
        new HtmlReport(HOSTILE)
            .section(HOSTILE)
            .paragraph(HOSTILE)
            .table(new Table("t", 1, Column.text("a", HOSTILE)).add(HOSTILE))
            .plot(LINES, HOSTILE)
            .plot(BARS, HOSTILE)
            .frames(List.of(new SampleFrame(new Picture(2, 2), HOSTILE)))
            .toHtml();
    assertThat(html)
        .doesNotContain("<script", "'\"><", "href=")
        .contains(
            "<h2>&#39;&quot;&gt;&lt;script&gt;&amp;%s</h2>",
            "prefers-color-scheme", "mendcast-report-format");
  }

  @Test
  void plotsAreWellFormedAndLeaveOutWhatWasNotMeasured() throws Exception {
    for (Plot plot : List.of(LINES, BARS, new LinePlot("no", "points"))) {
      var parsed =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(plot.toSvg())));
      assertThat(parsed.getDocumentElement().getTagName()).isEqualTo("svg");
      assertThat(plot.toSvg()).doesNotContain("NaN", "Infinity");
    }
    assertThat(LINES.toSvg()).containsOnlyOnce("class='interval'").contains("dasharray='6 4'");
    assertThat(BARS.toSvg()).containsOnlyOnce("class='interval'").containsOnlyOnce("class='bar'");
  }

  @Test
  void axesEndOnRoundTicks() {
    assertThat(labels(Axis.linear(DoubleStream.of(0.12, 0.7))))
        .isEqualTo("0.1 0.2 0.3 0.4 0.5 0.6 0.7");
    assertThat(labels(Axis.linear(DoubleStream.of(-7, 22)))).isEqualTo("-10 -5 0 5 10 15 20 25");
    assertThat(Axis.linear(DoubleStream.of(0)).share(0)).isEqualTo(0.5);
    assertThat(labels(Axis.logarithmic(DoubleStream.of(200, 1900)))).isEqualTo("200 500 1000 2000");
    assertThat(labels(Axis.logarithmic(DoubleStream.of(1e-5, 0.02))))
        .isEqualTo("0.00001 0.0001 0.001 0.01 0.1");
    assertThatThrownBy(() -> Axis.logarithmic(DoubleStream.of(0, 1)))
        .hasMessageContaining("cannot show 0");
  }

  @Test
  void aSampleFrameKeepsItsColour() throws IOException {
    Picture red = new Picture(4, 2);
    Arrays.fill(red.luma(), (byte) 81);
    Arrays.fill(red.cb(), (byte) 90);
    Arrays.fill(red.cr(), (byte) 240);
    String base64 = new SampleFrame(red, "red").toHtml().replaceAll("(?s).*base64,|'>.*", "");
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
    assertThat(image.getWidth()).isEqualTo(4);
    assertThat(image.getRGB(3, 1) & 0xFEFEFE).isEqualTo(0xFE0000);
  }

  private static String labels(Axis axis) {
    return String.join(" ", axis.ticks().stream().map(Axis::label).toList());
  }
}
