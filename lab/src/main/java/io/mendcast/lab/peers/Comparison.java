package io.mendcast.lab.peers;

import io.mendcast.lab.Scenario;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.speed.TempFile;
import io.mendcast.lab.speed.Tool;
import io.mendcast.lab.sweep.CellResult;
import io.mendcast.lab.webrtc.WebRtcCall;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Measures {@code auto} and its peers on the same links at the same wire rate. */
public final class Comparison {
  public static final List<String> USUAL_CLIPS = List.of("foreman_cif", "carphone_qcif");

  private static final int MOST_SRT_RUNS = 2;

  private record Trial(Link link, Entrant entrant) {}

  private final Bench bench;
  private final Set<Entrant> entrants = EnumSet.noneOf(Entrant.class);
  private final Optional<Tool> x264 = Tool.find("x264", "--version");
  private final Optional<Tool> ffmpeg = Tool.find("ffmpeg", "-version");
  private final List<String> notices = new ArrayList<>();

  public Comparison(Bench bench, List<Entrant> wanted) throws IOException {
    this.bench = bench;
    for (Entrant entrant : wanted) {
      obstacle(entrant)
          .ifPresentOrElse(
              why -> notices.add(entrant.title() + " is skipped: " + why),
              () -> entrants.add(entrant));
    }
    if (entrants.isEmpty()) {
      throw new IOException("there is nothing to measure. " + String.join("; ", notices));
    }
    if (entrants.stream().anyMatch(entrant -> entrant == Entrant.SRT || entrant.isWebRtc())
        && bench.links().stream().anyMatch(Link::flipsBits)) {
      notices.add(
          "SRT and WebRTC are skipped under bit errors: they rely on UDP's checksum, which the proxy's flips bypass");
    }
  }

  /** What is left out and why, in words for the user. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  public PeersReport run(List<Subject> subjects, List<Trace> traces) throws IOException {
    List<Standings> all = new ArrayList<>();
    TraceComparison traced = new TraceComparison();
    for (Subject subject : subjects) {
      try (TempFile y4m = new TempFile(".y4m")) {
        subject.clip().writeTo(y4m.path());
        List<Figure> figures = new ArrayList<>(ours(subject));
        figures.addAll(peers(subject, y4m.path()));
        if (!figures.isEmpty()) {
          all.add(new Standings(subject, bench.links(), figures));
        }
        try (Progress bar =
            bench.progress().apply(subject.clip().name() + ", traces", traces.size())) {
          for (Trace trace : traces) {
            traced.measure(subject, y4m.path(), trace, entrants);
            bar.step();
          }
        }
      }
    }
    List<String> remarks = new ArrayList<>(notices);
    Stream.of(x264, ffmpeg).flatMap(Optional::stream).forEach(tool -> remarks.add(tool.version()));
    return new PeersReport(all, traced, remarks);
  }

  private Optional<String> obstacle(Entrant entrant) throws IOException {
    if (entrant.isOurs()) {
      return Optional.empty();
    }
    if (entrant.isWebRtc()) {
      return WebRtcCall.obstacle();
    }
    if (ffmpeg.isEmpty()) {
      return Optional.of("ffmpeg is not on the PATH or does not run");
    }
    if (entrant == Entrant.SRT) {
      return SrtPeer.obstacle(ffmpeg.get());
    }
    return x264.isEmpty()
        ? Optional.of("x264 is not on the PATH or does not run")
        : Optional.empty();
  }

  private List<Figure> ours(Subject subject) throws IOException {
    List<Trial> trials = trials(trial -> trial.entrant().isOurs());
    if (trials.isEmpty()) {
      return List.of();
    }
    List<Scenario> scenarios =
        trials.stream().map(each -> Bench.auto(subject, each.link(), each.entrant())).toList();
    Map<Scenario, CellResult> results = bench.simulate(subject, scenarios);
    List<Figure> figures = new ArrayList<>();
    for (int index = 0; index < trials.size(); index++) {
      Trial trial = trials.get(index);
      CellResult result = Objects.requireNonNull(results.get(scenarios.get(index)));
      figures.add(
          new Figure(
              trial.link(),
              trial.entrant(),
              result.estimate(Bench.PSNR),
              bench.runs(),
              result.estimate("wire_kbps").mean(),
              ""));
    }
    return figures;
  }

  private List<Figure> peers(Subject subject, Path y4m) throws IOException {
    List<Trial> offline =
        trials(
            trial ->
                !trial.entrant().isOurs()
                    && !trial.entrant().isWebRtc()
                    && trial.entrant() != Entrant.SRT);
    List<Trial> srt = trials(trial -> trial.entrant() == Entrant.SRT && !trial.link().flipsBits());
    List<Trial> calls = trials(trial -> trial.entrant().isWebRtc() && !trial.link().flipsBits());
    List<Figure> figures = new ArrayList<>();
    try (Progress bar =
        bench
            .progress()
            .apply(subject.clip().name() + ", peers", offline.size() + srt.size() + calls.size())) {
      if (!offline.isEmpty()) {
        X264Peer peer =
            new X264Peer(
                x264.orElseThrow(), new Player(ffmpeg.orElseThrow(), subject.clip()), subject, y4m);
        figures.addAll(
            Jobs.map(
                offline, each -> peer.measure(each.link(), each.entrant(), bench.runs()), bar));
      }
      // On their own, so that the rest of the experiment does not disturb their timing.
      if (!srt.isEmpty()) {
        SrtPeer peer =
            new SrtPeer(
                ffmpeg.orElseThrow(),
                new Player(ffmpeg.orElseThrow(), subject.clip()),
                subject,
                y4m);
        figures.addAll(
            Jobs.map(
                srt,
                each -> peer.measure(each.link(), Math.min(MOST_SRT_RUNS, bench.runs())),
                bar));
      }
      for (Trial call : calls) {
        figures.add(new WebRtcPeer(subject, y4m).measure(call.link(), call.entrant()));
        bar.step();
      }
    }
    return figures;
  }

  private List<Trial> trials(Predicate<Trial> wanted) {
    return bench.links().stream()
        .flatMap(link -> entrants.stream().map(entrant -> new Trial(link, entrant)))
        .filter(wanted)
        .toList();
  }
}
