package io.mendcast.lab.peers;

import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.speed.TempFile;
import io.mendcast.lab.speed.Tool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;

/** x264 into ffmpeg. A setting is encoded once, for all links and seeds. Thread-safe. */
final class X264Peer {
  static final String OPTIONS = "--profile high --preset veryfast --tune zerolatency,psnr";

  /** Below the first scored seed, so that a setting gains nothing from the luck that chose it. */
  private static final List<Long> TUNING_SEEDS = List.of(-1L, -2L, -3L);

  private record Order(X264Setting setting, double wireKbps) {}

  private record Coded(PacketStream stream, double wireKbps, double cleanPsnr) {}

  private final Tool x264;
  private final Player player;
  private final Subject subject;
  private final Path y4m;
  private final Map<Order, Coded> streams = new ConcurrentHashMap<>();

  X264Peer(Tool x264, Player player, Subject subject, Path y4m) {
    this.x264 = x264;
    this.player = player;
    this.subject = subject;
    this.y4m = y4m;
  }

  Figure measure(Link link, Entrant entrant, int runs) throws IOException {
    int twoSeconds = (int) Math.round(2 * subject.clip().format().frameRate().perSecond());
    X264Setting usual = new X264Setting(1200, twoSeconds, false, 0);
    if (entrant == Entrant.LIMIT) {
      Coded coded = coded(usual, subject.kbps() * link.capacity());
      return new Figure(
          link,
          entrant,
          Estimate.exactly(coded.cleanPsnr()),
          1,
          coded.wireKbps(),
          usual.describe());
    }
    X264Setting setting =
        entrant == Entrant.USUAL
            ? usual
            : Tuning.best(link, entrant == Entrant.FEC, each -> merit(each, link));
    Coded coded = coded(setting, subject.kbps());
    Estimate psnr = score(coded, link, LongStream.rangeClosed(1, runs).boxed().toList());
    return new Figure(link, entrant, psnr, runs, coded.wireKbps(), setting.describe());
  }

  private double merit(X264Setting setting, Link link) throws IOException {
    Coded coded = coded(setting, subject.kbps());
    boolean overspends = coded.wireKbps() > subject.kbps() * (1 + RateSearch.TOLERANCE);
    return overspends ? 0 : score(coded, link, TUNING_SEEDS).mean();
  }

  private Estimate score(Coded coded, Link link, List<Long> seeds) throws IOException {
    double[] scores = new double[seeds.size()];
    for (int run = 0; run < scores.length; run++) {
      List<PacketStream.Packet> received = coded.stream().cross(link.settings(), seeds.get(run));
      boolean whole = received.size() == coded.stream().packets().size();
      scores[run] = whole ? coded.cleanPsnr() : player.psnr(received);
    }
    return Estimate.of(scores);
  }

  private Coded coded(X264Setting setting, double wireKbps) throws IOException {
    try {
      return streams.computeIfAbsent(new Order(setting, wireKbps), this::fit);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private Coded fit(Order order) {
    X264Setting setting = order.setting();
    double overhead =
        (1 + 1.15 * setting.repair())
            * (1 + 1.3 * PacketStream.HEADER_BYTES / setting.sliceBytes());
    try {
      PacketStream stream =
          RateSearch.fit(
              order.wireKbps(),
              order.wireKbps() / overhead,
              kbps -> encode(setting, kbps),
              this::wireKbps);
      return new Coded(stream, wireKbps(stream), player.psnr(stream.packets()));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private PacketStream encode(X264Setting setting, int kbps) throws IOException {
    try (TempFile out = new TempFile(".264")) {
      String rate = "--bitrate " + kbps + " --vbv-maxrate " + kbps + " --vbv-bufsize " + kbps / 2;
      x264.call(
          String.join(
              " ", OPTIONS, setting.options(), rate, "--threads 1 --quiet --no-progress -o"),
          out.path().toString(),
          y4m.toString());
      return PacketStream.read(out.path(), setting.repair());
    }
  }

  private double wireKbps(PacketStream stream) {
    return stream.wireBytes() * 8e-3 / subject.clip().seconds();
  }
}
