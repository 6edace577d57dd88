package io.mendcast.lab.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One page that needs no other file. All text given to it is plain text, never markup. */
public final class HtmlReport {
  private static final int FORMAT_VERSION = 1;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang='en'>
      <head>
      <meta charset='utf-8'>
      <meta name='viewport' content='width=device-width,initial-scale=1'>
      <meta name='mendcast-report-format' content='%d'>
      <meta http-equiv='Content-Security-Policy' content="default-src 'none';img-src data:;style-src 'unsafe-inline'">
      <title>%s</title>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public HtmlReport(String title) {
    this("Mendcast lab", title);
  }

  public HtmlReport(String author, String title) {
    this.title = title;
    append(Markup.format("<header><p>%s</p><h1>%s</h1></header>", author, title));
  }

  public HtmlReport section(String heading) {
    return append(Markup.format("<h2>%s</h2>", heading));
  }

  public HtmlReport paragraph(String text) {
    return append(Markup.format("<p>%s</p>", text));
  }

  public HtmlReport table(Table table) {
    return append("<div class='card'>" + table.toHtml() + "</div>");
  }

  public HtmlReport plot(Plot plot, String caption) {
    return append(
        "<figure class='card'>"
            + plot.toSvg()
            + Markup.format("<figcaption>%s</figcaption></figure>", caption));
  }

  /** Pictures side by side, as far as the page's width allows. */
  public HtmlReport frames(List<SampleFrame> frames) {
    append("<div class='frames'>");
    frames.forEach(frame -> append(frame.toHtml()));
    return append("</div>");
  }

  public String toHtml() {
    return Markup.format(HEAD, FORMAT_VERSION, title)
        + "<style>\n"
        + style()
        + "</style>\n</head>\n<body><main>\n"
        + body
        + "</main></body>\n</html>\n";
  }

  private HtmlReport append(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  private static String style() {
    try (InputStream in = HtmlReport.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
