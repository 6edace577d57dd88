package io.mendcast.app.lab;

import io.mendcast.lab.report.Clips;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.sweep.Cell;
import io.mendcast.lab.sweep.Sweep;
import io.mendcast.lab.sweep.SweepReport;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Simulate every combination of clips, rates, channels, schemes and seeds. Run it again to resume.",
    footer =
        "%nExample:%n  mendcast lab sweep --schemes none rdh-rs --channels clean loss=10%%,burst=4 --bitrates 300k 600k")
final class LabSweepCommand implements Callable<Integer> {

  private static final String JOURNAL = "sweep-journal";

  @Mixin private LabOptions lab;
  @Mixin private GridOptions grid;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each combination (default: ${DEFAULT-VALUE}).")
  private int runs = 8;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first seed (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Run only the Ith of N shares, into a journal of its own. I counts from 1 or from 0.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Make the report from these shards' journals, or folders of them, and run nothing. The other options must be the shards'.")
  private List<Path> merged = List.of();

  @Override
  public Integer call() throws IOException {
    Optional<Shard> share = Optional.ofNullable(shard).map(Shard::parse);
    if (share.isPresent() && !merged.isEmpty()) {
      throw new IllegalArgumentException("give --shard or --merge, not both");
    }
    Clips clips = lab.clips();
    List<Cell> cells = new ArrayList<>();
    for (String name : lab.chosen(clips, List.of())) {
      cells.addAll(grid.cells(name, clips.input(name)));
    }
    ReportFolder results = lab.openResults();
    Path journal =
        results.file(
            JOURNAL
                + share.map(each -> "-" + (each.index + 1) + "-of-" + each.count).orElse("")
                + ".csv");
    Sweep sweep = new Sweep(cells, seed, runs, journal);
    share.ifPresent(each -> sweep.keepToShard(each.index, each.count));
    merge(
        sweep,
        share.isPresent() ? List.of() : merged.isEmpty() ? List.of(results.file("")) : merged);
    if (!merged.isEmpty() && sweep.runsLeft() > 0) {
      throw new IOException(
          sweep.runsLeft()
              + " of "
              + sweep.runs()
              + " runs are in none of the journals; a shard is missing or unfinished, or had other options, clips or another build");
    }
    if (merged.isEmpty() && sweep.runsLeft() < sweep.runs()) {
      lab.tell(
          "resuming: "
              + (sweep.runs() - sweep.runsLeft())
              + " of "
              + sweep.runs()
              + " runs are done");
    }
    SweepReport report;
    try (Progress progress = lab.progress("sweep", Math.max(1, sweep.runsLeft()))) {
      if (share.isPresent()) {
        sweep.complete(progress);
        lab.tell(
            "this shard's "
                + sweep.runs()
                + " runs are in "
                + journal
                + "; when all are done, give --merge in place of --shard");
        return 0;
      }
      report = new SweepReport(sweep.run(progress));
    }
    return lab.finish(report.toText(), report.writeTo(results));
  }

  /** In a folder, the journals of shards are taken. */
  private static void merge(Sweep sweep, List<Path> paths) throws IOException {
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        try (DirectoryStream<Path> journals =
            Files.newDirectoryStream(path, JOURNAL + "-*-of-*.csv")) {
          for (Path journal : journals) {
            sweep.merge(journal);
          }
        }
      } else {
        sweep.merge(path);
      }
    }
  }

  /** {@code index} counts from 0. */
  private record Shard(int index, int count) {
    /** Schedulers count from 0 or from 1, so shard 0 is shard N. */
    static Shard parse(String text) {
      int[] numbers =
          text.matches("\\d{1,6}/\\d{1,6}")
              ? Stream.of(text.split("/", -1)).mapToInt(Integer::parseInt).toArray()
              : new int[2];
      if (numbers[1] == 0 || numbers[0] > numbers[1]) {
        throw new IllegalArgumentException(
            "--shard takes I/N with I up to N, such as 2/8, not '" + text + "'");
      }
      return new Shard(Math.floorMod(numbers[0] - 1, numbers[1]), numbers[1]);
    }
  }
}
