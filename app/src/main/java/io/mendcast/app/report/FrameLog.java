package io.mendcast.app.report;

import io.mendcast.client.FrameFigures;
import io.mendcast.client.Report;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.video.io.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file with a row for each frame period. It is not touched before the first. */
final class FrameLog implements Closeable {
  private static final String FORMAT = "frame-log/1";
  private static final String HEADER =
      "format,frame,seconds,frozen,psnr_y,ssim,psnr_y_on_time,delay_ms,packets_received,packets_lost,"
          + Stream.of(Outcome.values())
              .map(outcome -> "macroblocks_" + outcome.name().toLowerCase(Locale.ROOT))
              .collect(Collectors.joining(","));

  private final String file;
  private @Nullable Writer out;
  private double seconds;

  FrameLog(String file) {
    this.file = file;
  }

  void add(ShownFrame frame) throws IOException {
    FrameFigures figures = frame.figures();
    DamageMap damage = frame.damage();
    Stream<String> macroblocks =
        Stream.of(Outcome.values())
            .map(outcome -> damage == null ? "" : Integer.toString(damage.count(outcome)));
    Stream<String> numbers =
        DoubleStream.of(
                (double) frame.sourceIndex(),
                seconds,
                frame.frozen() ? 1 : 0,
                figures.psnrY(),
                figures.ssim(),
                figures.psnrYOnTime(),
                frame.frozen() ? Double.NaN : frame.timing().delayNanos() / 1e6,
                (double) figures.packetsReceived(),
                (double) figures.packetsLost())
            .mapToObj(value -> Double.isFinite(value) ? Report.rounded(value).toPlainString() : "");
    open()
        .write(
            Stream.concat(numbers, macroblocks)
                .collect(Collectors.joining(",", FORMAT + ",", "\r\n")));
    seconds += 1 / frame.rate().perSecond();
  }

  /** A run that showed nothing leaves the header alone, and not an earlier run's rows. */
  void finish() throws IOException {
    open().flush();
  }

  private Writer open() throws IOException {
    if (out == null) {
      out = new OutputStreamWriter(new OutputFile(file), StandardCharsets.UTF_8);
      out.write(HEADER + "\r\n");
    }
    return out;
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
