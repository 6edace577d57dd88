package io.mendcast.lab.sweep;

import io.mendcast.client.Report;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A CSV file to which each run is added as it ends. Thread-safe. */
final class Journal {
  private static final String NAME = "sweep-journal";
  private static final int VERSION = 1;

  /** After the format and the key. The names come last, as only they may need quotes. */
  private static final int FIRST_FIGURE = 2;

  private final Path file;
  private final Map<String, Map<String, Double>> finished = new HashMap<>();

  Journal(Path file) throws IOException {
    this.file = file;
    String header = emptyTable().toCsv();
    // Latin-1 has a character for each byte, also for those of a name that was cut in two.
    String text = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    if (header.startsWith(text)) {
      Files.writeString(file, header);
    } else if (text.startsWith(header)) {
      int wholeLines = text.lastIndexOf('\n') + 1;
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(wholeLines);
      }
      text.substring(0, wholeLines).lines().forEach(this::read);
    } else {
      throw new IOException(
          file + " is not a journal of this release; move it or choose another folder");
    }
  }

  /** Takes in the runs of another sweep's journal, which stays as it is. */
  synchronized void merge(Path other) throws IOException {
    String text = Files.readString(other, StandardCharsets.ISO_8859_1);
    if (!text.startsWith(emptyTable().toCsv())) {
      throw new IOException(other + " is not a sweep's journal");
    }
    text.substring(0, text.lastIndexOf('\n') + 1).lines().forEach(this::read);
  }

  synchronized Optional<Map<String, Double>> figures(String key) {
    return Optional.ofNullable(finished.get(key));
  }

  /** Reads the row back, so that a resumed sweep has the very figures of an unbroken one. */
  synchronized void add(String key, Cell cell, long seed, Report report) throws IOException {
    List<Object> cells = new ArrayList<>(List.of(key));
    Run.FIGURES.forEach(figure -> cells.add(report.get(figure)));
    cells.addAll(List.of(cell.clip(), cell.rate(), cell.channel(), cell.scheme(), seed));
    String csv = emptyTable().add(cells.toArray()).toCsv();
    String row = csv.substring(csv.indexOf('\n') + 1);
    Files.writeString(file, row, StandardOpenOption.APPEND);
    read(row);
  }

  /** Passes over a row that is not whole, which makes its run happen again. */
  private void read(String row) {
    String[] cells = row.split(",", -1);
    if (cells.length <= FIRST_FIGURE + Run.FIGURES.size()
        || !cells[0].equals(NAME + "/" + VERSION)) {
      return;
    }
    Map<String, Double> figures = new HashMap<>();
    for (int i = 0; i < Run.FIGURES.size(); i++) {
      String cell = cells[FIRST_FIGURE + i];
      if (!cell.matches("(-?\\d+(\\.\\d+)?)?")) {
        return;
      }
      figures.put(Run.FIGURES.get(i), cell.isEmpty() ? Double.NaN : Double.parseDouble(cell));
    }
    finished.put(cells[1], Map.copyOf(figures));
  }

  private static Table emptyTable() {
    List<String> keys = new ArrayList<>(List.of("key"));
    keys.addAll(Run.FIGURES);
    keys.addAll(List.of("clip", "rate", "channel", "scheme", "seed"));
    return new Table(
        NAME, VERSION, keys.stream().map(key -> Column.text(key, key)).toArray(Column[]::new));
  }
}
