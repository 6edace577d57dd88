package io.mendcast.lab.sweep;

import io.mendcast.client.Report;
import io.mendcast.lab.Simulation;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Simulates cells over consecutive seeds on all cores, but for the runs that its journal holds. */
public final class Sweep {
  private static final int MOST_RUNS = 1_000_000;

  private record Task(Cell cell, long seed, String key) {}

  private final List<List<Task>> tasks = new ArrayList<>();
  private final Journal journal;
  private List<Task> own;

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
    own = tasks.stream().flatMap(List::stream).toList();
  }

  public int runsLeft() {
    return pending().size();
  }

  /** Counts the runs of another journal as done. */
  public void merge(Path otherJournal) throws IOException {
    journal.merge(otherJournal);
  }

  /** Leaves all but every {@code count}th run to other shards. {@code index} counts from 0. */
  public void keepToShard(int index, int count) {
    List<Task> all = tasks.stream().flatMap(List::stream).toList();
    own =
        IntStream.range(0, all.size()).filter(i -> i % count == index).mapToObj(all::get).toList();
  }

  /** Of this shard, or of the whole sweep. */
  public int runs() {
    return own.size();
  }

  /** Adds the {@link #runsLeft} to the journal, and steps {@code progress} for each. */
  public void complete(Progress progress) throws IOException {
    Jobs.map(pending(), this::simulate, progress);
  }

  /** Steps {@code progress} for each of the {@link #runsLeft}. Results are in the cells' order. */
  public List<CellResult> run(Progress progress) throws IOException {
    complete(progress);
    return tasks.stream()
        .map(
            ofCell ->
                new CellResult(ofCell.get(0).cell(), ofCell.stream().map(this::result).toList()))
        .toList();
  }

  private List<Task> pending() {
    return own.stream().filter(task -> journal.figures(task.key()).isEmpty()).toList();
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
