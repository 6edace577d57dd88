package io.mendcast.app.lab;

import io.mendcast.app.cli.TypedFile;
import io.mendcast.lab.peers.Comparison;
import io.mendcast.lab.peers.Entrant;
import io.mendcast.lab.peers.PeersReport;
import io.mendcast.lab.peers.Subject;
import io.mendcast.lab.peers.Trace;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.proxy.RateTrace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "peers",
    description =
        "Compare auto with x264, ideal FEC, SRT and WebRTC on bad links, at equal wire rate.",
    footer =
        "%nExample:%n  mendcast lab peers --clips clips --channels loss10,burst --only fec,one-way")
final class LabPeersCommand implements Callable<Integer> {

  @Mixin private LabOptions lab;
  @Mixin private BenchOptions options;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  private @Nullable List<Entrant> only;

  @Option(
      names = "--traces",
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Mahimahi traces to run as channels, for a minute each. Other channels then run only if --channels names them.")
  private List<Path> traceFiles = List.of();

  @Override
  public Integer call() throws IOException {
    List<Subject> subjects = options.subjects(lab, Comparison.USUAL_CLIPS);
    List<Trace> traces = new ArrayList<>();
    for (Path file : traceFiles) {
      traces.add(new Trace(file, TypedFile.parse(file, RateTrace::parse)));
    }
    ReportFolder results = lab.openResults();
    Comparison comparison =
        new Comparison(
            options.bench(lab, results, traces.isEmpty()),
            only == null ? List.of(Entrant.values()) : only);
    comparison.notices().forEach(lab::tell);
    PeersReport report = comparison.run(subjects, traces);
    return lab.finish(report.toText(), report.writeTo(results));
  }
}
