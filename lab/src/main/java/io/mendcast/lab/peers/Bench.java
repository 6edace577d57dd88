package io.mendcast.lab.peers;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.lab.Scenario;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.sweep.Cell;
import io.mendcast.lab.sweep.CellResult;
import io.mendcast.lab.sweep.Sweep;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.protect.LiveDefaults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * What the comparison and the ablation share: the links, the seeds, and the runs of {@code auto}.
 *
 * @param journal keeps finished simulations, so that an interrupted experiment resumes
 * @param progress gives a progress bar for a title and a count of steps
 */
public record Bench(
    List<Link> links, int runs, Path journal, BiFunction<String, Integer, Progress> progress) {
  static final String PSNR = "psnr_y";

  private static final int MOST_RUNS = 1000;

  public Bench {
    if (runs < 1 || runs > MOST_RUNS) {
      throw new IllegalArgumentException("--runs must be 1 to " + MOST_RUNS);
    }
  }

  /** {@code auto} in High profile: told of the link if one-way, else left to learn it. */
  static Scenario auto(Subject subject, Link link, Entrant entrant) {
    SchemeSpec scheme = SchemeSpec.parse(LiveDefaults.SCHEME);
    return new Scenario(
            subject.input(),
            coding(subject),
            scheme,
            link.settings(),
            Link.LATENCY,
            Concealment.MOTION)
        .withKnowledge(
            entrant == Entrant.ONE_WAY
                ? new LinkKnowledge(Optional.of(link.quality()), false)
                : LinkKnowledge.FEEDBACK);
  }

  static EncoderSettings coding(Subject subject) {
    SchemeSpec scheme = SchemeSpec.parse(LiveDefaults.SCHEME);
    return LiveDefaults.coding(Codec.H264, scheme)
        .withBitrate(subject.bitrate())
        .withEffort(LiveDefaults.preset(subject.clip().format(), Codec.H264, scheme), 1)
        .withProfile(Profile.HIGH);
  }

  Map<Scenario, CellResult> simulate(Subject subject, List<Scenario> scenarios) throws IOException {
    List<Cell> cells =
        scenarios.stream()
            .distinct()
            .map(
                each ->
                    new Cell(
                        subject.clip().name(),
                        Math.round(subject.kbps()) + "k",
                        each.channel().describe(),
                        each))
            .toList();
    Sweep sweep = new Sweep(cells, 1, runs, journal);
    try (Progress bar = progress.apply(subject.clip().name() + ", auto", sweep.runsLeft())) {
      return sweep.run(bar).stream()
          .collect(Collectors.toMap(result -> result.cell().scenario(), result -> result));
    }
  }
}
