package io.mendcast.video;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Opens an input through ffmpeg, a second time with other options if the first shows that it needs
 * them.
 */
final class FfmpegInput {
  /** Above this, a file's stated rate may be only the unit of its timestamps. */
  private static final double DOUBTFUL_RATE = 61;

  private static final double IMPOSSIBLE_RATE = 241;
  private static final double TOLERANCE = 0.1;

  /** Scaling to even sizes leaves square samples so far from square. */
  private static final double ROUNDING = 0.015;

  private static final Pattern STREAM =
      Pattern.compile("Video: [^,]*, (\\w+)(?:\\(([^)]*)\\))?, (\\d{1,5})x(\\d{1,5})");

  /** ffmpeg's names for the codes of H.273, each at its number. */
  private static final List<String> PRIMARIES =
      List.of(
          "- bt709 - - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431 smpte432"
              .split(" ", -1));

  private static final List<String> TRANSFERS =
      List.of(
          "- bt709 - - bt470m bt470bg smpte170m smpte240m linear log100 log316 iec61966-2-4 bt1361e iec61966-2-1 bt2020-10 bt2020-12 smpte2084 smpte428 arib-std-b67"
              .split(" ", -1));
  private static final List<String> MATRICES =
      List.of("- bt709 - - fcc bt470bg smpte170m smpte240m ycgco bt2020nc bt2020c".split(" ", -1));

  private record Run(FfmpegOutput ffmpeg, BufferedInputStream in, Y4mHeader header) {
    double rate() {
      return header.frameRate() == null ? 0 : header.frameRate().perSecond();
    }
  }

  private final FfmpegCommand command;
  private final SourceSpec spec;
  private final Consumer<String> notices;

  FfmpegInput(String program, String osName, SourceSpec spec, Consumer<String> notices) {
    command = new FfmpegCommand(program, osName, spec);
    this.spec = spec;
    this.notices = notices;
  }

  /** {@code known} is what the input states in a way that ffmpeg does not read. */
  VideoSource open(DisplayInfo known) throws IOException {
    Run run = start(List.of(), List.of());
    FrameRate rate = spec.rateOr(run.header.frameRate());
    if (spec.isCamera()) {
      run = fastestCapture(run);
      rate = Objects.requireNonNullElse(run.header.frameRate(), rate);
    } else if (spec.isUrl() && run.rate() > IMPOSSIBLE_RATE) {
      run.in.close();
      rate = spec.rateOr(null);
      notices.accept("no frame rate is stated; taking " + rate + " pictures a second (see --fps)");
      run = start(List.of(), List.of("-r", rate.toString()));
    } else if (!spec.isUrl() && run.rate() > DOUBTFUL_RATE) {
      Optional<FrameRate> measured = measureRate();
      if (measured.isPresent() && measured.get().perSecond() < (1 - TOLERANCE) * run.rate()) {
        run.in.close();
        rate = spec.rateOr(measured.get());
        notices.accept(
            "its frame rate is not stated or not steady; each picture is taken once, at "
                + rate
                + " a second");
        run = start(List.of(), List.of("-vsync", "passthrough"));
      }
    }
    try {
      return UncompressedSource.y4m(run.in, run.header, rate, display(run, known), notices);
    } catch (IllegalArgumentException e) {
      run.in.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Over USB 2, a camera has the full rate at large sizes only when it compresses. */
  private Run fastestCapture(Run raw) throws IOException {
    double wanted = spec.rateOr(null).perSecond();
    Run run = raw;
    if (command.capturesByV4l2() && raw.rate() < (1 - TOLERANCE) * wanted) {
      raw.in.close();
      Optional<Run> compressed = tryMjpeg();
      if (compressed.isPresent() && compressed.get().rate() <= raw.rate()) {
        compressed.get().in.close();
        compressed = Optional.empty();
      }
      run = compressed.isPresent() ? compressed.get() : start(List.of(), List.of());
    }
    if (Math.abs(run.rate() / wanted - 1) > 0.01) {
      notices.accept(
          "the camera gives "
              + run.header.frameRate()
              + " frames a second, not "
              + spec.rateOr(null));
    }
    return run;
  }

  private Optional<Run> tryMjpeg() {
    try {
      return Optional.of(start(List.of("-input_format", "mjpeg"), List.of()));
    } catch (IOException unsupported) {
      return Optional.empty();
    }
  }

  private Run start(List<String> inputOptions, List<String> outputOptions) throws IOException {
    FfmpegOutput ffmpeg =
        new FfmpegOutput(command.toY4m(inputOptions, outputOptions), spec.isCamera(), notices);
    try {
      BufferedInputStream in = new BufferedInputStream(ffmpeg);
      if (!Y4mHeader.isNext(in)) {
        throw new IOException("ffmpeg found no pictures in it");
      }
      return new Run(ffmpeg, in, Y4mHeader.read(in));
    } catch (IOException e) {
      ffmpeg.close();
      throw e;
    }
  }

  /** The mean over the whole file, which keeps its length. It is read, but not decoded. */
  private Optional<FrameRate> measureRate() {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new FfmpegOutput(command.toPacketList(), false, notice -> {}),
                StandardCharsets.UTF_8))) {
      double tick = 0;
      LongSummaryStatistics times = new LongSummaryStatistics();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] fields = line.split("[ ,/]+", -1);
        if (line.startsWith("#tb")) {
          tick = Double.parseDouble(fields[2]) / Double.parseDouble(fields[3]);
        } else if (!line.startsWith("#") && fields.length > 2 && fields[2].matches("-?\\d{1,18}")) {
          times.accept(Long.parseLong(fields[2]));
        }
      }
      double rate = (times.getCount() - 1) / (tick * (times.getMax() - times.getMin()));
      return Optional.of(rate).filter(FrameRate::isSupported).map(FfmpegInput::nearest);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  private static FrameRate nearest(double rate) {
    return Math.abs(Math.rint(rate) / rate - 1) < 0.01
        ? FrameRate.of((int) Math.round(rate))
        : new FrameRate((int) Math.round(100 * rate), 100);
  }

  private DisplayInfo display(Run run, DisplayInfo known) {
    DisplayInfo display = run.header.display();
    if (spec.size() != null
        && Math.abs(display.sampleAspect() - 1) < ROUNDING
        && display.aspectWidth() > 0) {
      display = display.withAspect(1, 1);
    }
    Matcher stream = STREAM.matcher(run.ffmpeg.videoStream());
    if (!stream.find()) {
      return display;
    }
    List<String> names =
        Stream.of(Objects.requireNonNullElse(stream.group(2), "").split(", ", -1))
            .map(detail -> List.of(detail.split("/", -1)))
            .filter(parts -> parts.size() == 3 || MATRICES.contains(parts.get(0)))
            .findFirst()
            .orElse(List.of("unknown"));
    display =
        known.statesColour()
            ? display.withColour(known.primaries(), known.transfer(), known.matrix())
            : display.withColour(
                code(PRIMARIES, names.get(names.size() / 2)),
                code(TRANSFERS, names.get(names.size() - 1)),
                code(MATRICES, names.get(0)));
    // ffmpeg turns RGB into BT.601. Where no matrix is stated, players go by the size, which
    // scaling changes.
    int matrix =
        stream.group(1).matches(".*(rgb|bgr|gbr|pal).*")
            ? DisplayInfo.BT_601
            : display.matrixAt(
                new PictureSize(
                    Integer.parseInt(stream.group(3)), Integer.parseInt(stream.group(4))));
    return matrix == display.matrixAt(run.header.size())
        ? display
        : display.withColour(display.primaries(), display.transfer(), matrix);
  }

  private static int code(List<String> names, String name) {
    return names.contains(name) ? names.indexOf(name) : DisplayInfo.UNSPECIFIED;
  }
}
