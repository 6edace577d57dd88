package io.mendcast.lab.paper;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One clip's rows of a table. */
public final class Sheet {
  public static final Column SCHEME = Column.text("scheme", "Scheme");
  public static final Column QP = new Column("qp", "QP", "%.0f");
  public static final Column KBPS = new Column("kbps", "kbit/s", "%.1f");

  private static final int FORMAT_VERSION = 1;

  private final String name;
  private final List<Column> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  public Sheet(String name, Column... columns) {
    this.name = name;
    this.columns = List.of(columns);
  }

  public static Column figure(String key, String title) {
    return new Column(key, title, "%.2f");
  }

  /** Half the confidence interval of the column {@code key}. */
  public static Column margin(String key) {
    return figure(key + "_ci95", "+/-");
  }

  String name() {
    return name;
  }

  /** An {@link Estimate} fills two columns: its mean and its margin. */
  public Sheet add(Object... cells) {
    rows.add(
        Stream.of(cells)
            .<Object>flatMap(
                cell ->
                    cell instanceof Estimate e ? Stream.of(e.mean(), e.margin()) : Stream.of(cell))
            .toList());
    return this;
  }

  /**
   * Leaves out columns without a figure, such as the published ones of a clip that no paper used.
   */
  Table forPeople() {
    int[] kept = IntStream.range(0, columns.size()).filter(this::hasFigures).toArray();
    Table table =
        new Table(
            name, FORMAT_VERSION, IntStream.of(kept).mapToObj(columns::get).toArray(Column[]::new));
    rows.forEach(row -> table.add(IntStream.of(kept).mapToObj(row::get).toArray()));
    return table;
  }

  /** An empty table for the rows of all clips. */
  Table newFile() {
    return new Table(
        name,
        FORMAT_VERSION,
        Stream.concat(Stream.of(Column.text("clip", "Clip")), columns.stream())
            .toArray(Column[]::new));
  }

  void appendTo(Table file, String clip) {
    rows.forEach(row -> file.add(Stream.concat(Stream.of(clip), row.stream()).toArray()));
  }

  private boolean hasFigures(int column) {
    return rows.stream()
        .anyMatch(row -> !(row.get(column) instanceof Double value && value.isNaN()));
  }
}
