package io.mendcast.lab.peers;

import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.speed.TempFile;
import io.mendcast.lab.speed.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** libx264 in MPEG-TS over SRT, at the bit rate that leaves room for SRT's retransmissions. */
record SrtPeer(Tool ffmpeg, Player player, Subject subject, Path y4m) {
  /** SRT drops what it still holds when the sender hangs up, so the clip's end is held a while. */
  private static final int TAIL_PICTURES = 10;

  /** What MPEG-TS, SRT and UDP add, mostly by the picture. Only the first guess rests on it. */
  private static final double KBIT_A_PICTURE = 1.9;

  private record Outcome(int videoKbps, double wireKbps, double psnr) {}

  /** Why this ffmpeg cannot take part, if it cannot. */
  static Optional<String> obstacle(Tool ffmpeg) throws IOException {
    if (ffmpeg
        .call("-hide_banner -protocols")
        .lines()
        .noneMatch(line -> line.strip().equals("srt"))) {
      return Optional.of("this ffmpeg has no SRT");
    }
    return ffmpeg.call("-hide_banner -encoders").contains("libx264")
        ? Optional.empty()
        : Optional.of("this ffmpeg has no libx264");
  }

  Figure measure(Link link, int runs) throws IOException {
    double guess =
        subject.kbps() * (1 - 1.6 * link.quality().loss()) * 0.96
            - KBIT_A_PICTURE * picturesASecond();
    Outcome first =
        RateSearch.fit(
            subject.kbps(),
            Math.max(guess, subject.kbps() / 10),
            kbps -> send(kbps, link, 1),
            Outcome::wireKbps);
    List<Outcome> all = new ArrayList<>(List.of(first));
    for (int seed = 2; seed <= runs; seed++) {
      all.add(send(first.videoKbps(), link, seed));
    }
    // So few runs give no interval worth drawing.
    Estimate psnr =
        Estimate.exactly(all.stream().collect(Collectors.averagingDouble(Outcome::psnr)));
    double wireKbps = all.stream().collect(Collectors.averagingDouble(Outcome::wireKbps));
    return new Figure(
        link, Entrant.SRT, psnr, runs, wireKbps, "video at " + first.videoKbps() + " kbit/s");
  }

  private Outcome send(int kbps, Link link, long seed) throws IOException {
    double seconds = (subject.clip().frames() + TAIL_PICTURES) / picturesASecond();
    try (TempFile sent = new TempFile(".ts");
        TempFile received = new TempFile(".ts")) {
      encode(kbps, sent.path());
      double wireBytes = SrtCall.run(sent.path(), received.path(), link, seed, seconds);
      return new Outcome(kbps, wireBytes * 8e-3 / seconds, player.psnr(received.path()));
    }
  }

  /** Ahead of the call, so that a busy machine does not make pictures late. */
  private void encode(int kbps, Path out) throws IOException {
    String options =
        "-vf tpad=stop_mode=clone:stop="
            + TAIL_PICTURES
            + " -c:v libx264 -threads 1 -profile:v high -preset veryfast -tune zerolatency,psnr"
            + " -g "
            + Math.round(2 * picturesASecond())
            + " -b:v "
            + kbps
            + "k -maxrate "
            + kbps
            + "k -bufsize "
            + kbps / 2
            + "k";
    List<String> rest = new ArrayList<>(List.of(y4m.toString()));
    rest.addAll(List.of(options.split(" ", -1)));
    rest.add(out.toString());
    ffmpeg.call("-nostdin -v error -y -i", rest.toArray(String[]::new));
  }

  private double picturesASecond() {
    return subject.clip().format().frameRate().perSecond();
  }
}
