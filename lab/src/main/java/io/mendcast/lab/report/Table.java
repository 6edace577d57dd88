package io.mendcast.lab.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text and numbers that can be written as CSV, as aligned text and as HTML. */
public final class Table {
  private final String name;
  private final int version;
  private final List<Column> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  /** {@code version} goes up whenever a column is removed or changes its meaning. */
  public Table(String name, int version, Column... columns) {
    this.name = name;
    this.version = version;
    this.columns = List.of(columns);
  }

  public String name() {
    return name;
  }

  /** Adds a row with a cell for each column. NaN stands for a figure that was not measured. */
  public Table add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(
          "a row of " + name + " needs " + columns.size() + " cells, not " + cells.length);
    }
    rows.add(List.of(cells));
    return this;
  }

  /** Numbers are not rounded for display. The first column, {@code format}, is NAME/VERSION. */
  public String toCsv() {
    return csvLine("format", columns.stream().map(Column::key))
        + rows.stream().map(row -> csvLine(name + "/" + version, row.stream())).collect(joining());
  }

  public String toText() {
    List<List<String>> lines =
        Stream.concat(Stream.of(titles()), rows.stream().map(this::shown)).toList();
    int[] widths =
        indices()
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    return lines.stream().map(line -> textLine(line, widths)).collect(joining());
  }

  String toHtml() {
    return "<table>\n<thead>"
        + htmlRow("th", titles())
        + "</thead>\n<tbody>\n"
        + rows.stream().map(row -> htmlRow("td", shown(row))).collect(joining())
        + "</tbody></table>";
  }

  private static String csvLine(String first, Stream<?> cells) {
    return Csv.line(Stream.concat(Stream.of(first), cells));
  }

  private String textLine(List<String> cells, int[] widths) {
    return indices()
            .mapToObj(
                i -> {
                  String padding = " ".repeat(widths[i] - cells.get(i).length());
                  return columns.get(i).isNumeric()
                      ? padding + cells.get(i)
                      : cells.get(i) + padding;
                })
            .collect(joining("  "))
            .stripTrailing()
        + "\n";
  }

  private String htmlRow(String tag, List<String> cells) {
    return indices()
        .mapToObj(
            i ->
                Markup.format(
                    columns.get(i).isNumeric() ? "<%s class='number'>%s</%1$s>" : "<%s>%s</%1$s>",
                    tag,
                    cells.get(i)))
        .collect(joining("", "<tr>", "</tr>\n"));
  }

  private List<String> titles() {
    return columns.stream().map(Column::title).toList();
  }

  /** Control characters would break the alignment, or command the terminal. */
  private List<String> shown(List<Object> row) {
    return indices()
        .mapToObj(i -> columns.get(i).show(row.get(i)).replaceAll("\\p{Cc}", " "))
        .toList();
  }

  private IntStream indices() {
    return IntStream.range(0, columns.size());
  }

  /** Lines of RFC 4180 CSV, the same in every locale. */
  private static final class Csv {
    private static final Pattern FORMULA = Pattern.compile("^(?:[\\t\\r\\n]|\\s*[=+@-])");

    /** Spreadsheets in some locales split at semicolons and tabs too. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private static final MathContext DIGITS = new MathContext(9);

    private Csv() {}

    static String line(Stream<?> cells) {
      return cells
          .map(cell -> cell instanceof Number number ? number(number) : text(cell.toString()))
          .collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String number(Number number) {
      if (number instanceof Long || number instanceof Integer) {
        return number.toString();
      }
      double value = number.doubleValue();
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
          : "";
    }

    private static String text(String text) {
      String inert = FORMULA.matcher(text).find() ? "'" + text : text;
      return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
  }
}
