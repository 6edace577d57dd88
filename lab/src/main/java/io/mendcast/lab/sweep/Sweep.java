package io.mendcast.lab.sweep;

import io.mendcast.client.Report;
import io.mendcast.lab.Simulation;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Simulates cells over consecutive seeds on all cores, but for the runs that its journal holds. */
public final class Sweep {
  private static final int MOST_RUNS = 1_000_000;

  private record Task(Cell cell, long seed, String key) {}

  private final List<List<Task>> tasks = new ArrayList<>();
  private final Journal journal;

  public Sweep(List<Cell> cells, long firstSeed, int seeds, Path journalFile) throws IOException {
    if (seeds < 1 || (long) seeds * cells.size() > MOST_RUNS) {
      throw new IllegalArgumentException(
          "a sweep takes 1 run or more of each cell, and at most " + MOST_RUNS + " in all");
    }
    RunKeys keys = new RunKeys();
    for (Cell cell : cells) {
      List<Task> ofCell = new ArrayList<>();
      for (int run = 0; run < seeds; run++) {
        ofCell.add(new Task(cell, firstSeed + run, keys.of(cell.scenario(), firstSeed + run)));
      }
      tasks.add(ofCell);
    }
    journal = new Journal(journalFile);
  }

  public int runsLeft() {
    return pending().size();
  }

  /** Steps {@code progress} for each of the {@link #runsLeft}. Results are in the cells' order. */
  public List<CellResult> run(Progress progress) throws IOException {
    Jobs.map(pending(), this::simulate, progress);
    return tasks.stream()
        .map(
            ofCell ->
                new CellResult(ofCell.get(0).cell(), ofCell.stream().map(this::result).toList()))
        .toList();
  }

  private List<Task> pending() {
    return tasks.stream()
        .flatMap(List::stream)
        .filter(task -> journal.figures(task.key()).isEmpty())
        .toList();
  }

  private Run simulate(Task task) throws IOException {
    Report report =
        Simulation.run(task.cell().scenario(), task.seed(), Simulation.NO_VIEWER).report();
    journal.add(task.key(), task.cell(), task.seed(), report);
    return result(task);
  }

  private Run result(Task task) {
    return new Run(task.cell(), task.seed(), journal.figures(task.key()).orElseThrow());
  }
}
