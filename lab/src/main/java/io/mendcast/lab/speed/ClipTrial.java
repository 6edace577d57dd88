package io.mendcast.lab.speed;

import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import io.mendcast.video.PictureSize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Measures every coder on one clip: the curves on all cores, then the speeds one at a time. */
final class ClipTrial {
  private static final List<Double> RATE_FACTORS = List.of(0.5, 0.75, 1.0, 1.5);
  private static final int WARM_UP_FRAMES = 30;

  /** One run of a coder, which gives its frames a second. */
  private interface Lap {
    double run() throws IOException;
  }

  private record Request(Contender encoder, int kbps) {}

  private final Clip clip;
  private final List<Contender> encoders;
  private final Optional<Tool> ffmpeg;
  private final SpeedPlan plan;
  private final int kbps;

  ClipTrial(Clip clip, List<Contender> encoders, Optional<Tool> ffmpeg, SpeedPlan plan) {
    this.clip = clip;
    this.encoders = encoders;
    this.ffmpeg = ffmpeg;
    this.plan = plan;
    kbps = naturalKbps(clip.format().size());
  }

  /** The power of the area that gives 600 for CIF and 2500 for 720p. */
  static int naturalKbps(PictureSize size) {
    double cif = 352 * 288;
    double exponent = Math.log(2500.0 / 600) / Math.log(1280 * 720 / cif);
    return (int)
        Math.max(20, Math.round(600 * Math.pow(size.width() / cif * size.height(), exponent)));
  }

  int steps() {
    int decoders = ffmpeg.isPresent() ? 2 : 1;
    return encoders.size() * RATE_FACTORS.size()
        + plan.presets().size()
        + 1
        + plan.repeats() * (encoders.size() + decoders);
  }

  ClipResult run(Progress progress) throws IOException {
    Map<String, List<RatePoint>> curves = curves(progress);
    Contender streamMaker =
        encoders.stream()
            .filter(encoder -> encoder.name().equals(X264.VERYFAST))
            .findFirst()
            .orElse(encoders.get(0));
    Decoding decoding = new Decoding(clip, streamMaker.encode(clip, kbps).stream());
    for (Contender encoder : encoders) {
      if (encoder instanceof OurEncoder) {
        warmUp(encoding(encoder, clip.first(WARM_UP_FRAMES)), progress);
      }
    }
    warmUp(() -> decoding.ourFramesPerSecond(1), progress);
    return new ClipResult(
        clip.name(), clip.format(), clip.frames(), kbps, curves, speeds(decoding, progress));
  }

  private Map<String, List<RatePoint>> curves(Progress progress) throws IOException {
    List<Request> requests =
        encoders.stream()
            .flatMap(
                encoder ->
                    RATE_FACTORS.stream()
                        .map(factor -> new Request(encoder, (int) Math.round(factor * kbps))))
            .toList();
    List<RatePoint> points = Jobs.map(requests, this::score, progress);
    Map<String, List<RatePoint>> curves = new LinkedHashMap<>();
    for (int i = 0; i < requests.size(); i++) {
      curves
          .computeIfAbsent(requests.get(i).encoder().name(), name -> new ArrayList<>())
          .add(points.get(i));
    }
    return curves;
  }

  private RatePoint score(Request request) throws IOException {
    byte[] stream = request.encoder().encode(clip, request.kbps()).stream();
    return new RatePoint(
        request.kbps(), stream.length * 8e-3 / clip.seconds(), new Decoding(clip, stream).psnr());
  }

  /** The coders take turns, so that a busy spell on the machine does not fall on only one. */
  private Map<String, Double> speeds(Decoding decoding, Progress progress) throws IOException {
    Map<String, Lap> laps = new LinkedHashMap<>();
    encoders.forEach(encoder -> laps.put(encoder.name(), encoding(encoder, clip)));
    laps.put(ClipResult.OUR_DECODER, () -> decoding.ourFramesPerSecond(decoding.copies()));
    ffmpeg.ifPresent(
        tool ->
            laps.put(
                ClipResult.FFMPEG, () -> decoding.ffmpegFramesPerSecond(tool, decoding.copies())));
    Map<String, Double> best = new LinkedHashMap<>();
    for (int round = 0; round < plan.repeats(); round++) {
      for (Map.Entry<String, Lap> lap : laps.entrySet()) {
        best.merge(lap.getKey(), lap.getValue().run(), Math::max);
        progress.step();
      }
    }
    return best;
  }

  private Lap encoding(Contender encoder, Clip pictures) {
    return () -> pictures.frames() / encoder.encode(pictures, kbps).seconds();
  }

  private void warmUp(Lap lap, Progress progress) throws IOException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < plan.warmUp().toNanos()) {
      lap.run();
    }
    progress.step();
  }
}
