package io.mendcast.lab.speed;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Table;
import java.util.List;

/** The figures of the experiment as tables. */
final class SpeedTables {
  private static final Column CLIP = Column.text("clip", "Clip");
  private static final Column CODER = Column.text("coder", "Coder");
  private static final Column PEER = Column.text("peer", "Against");
  private static final Column RATE = new Column("kbps", "kbit/s", "%.0f");
  private static final Column PSNR = new Column("psnr_y", "PSNR", "%.2f dB");

  private SpeedTables() {}

  static Table targets(List<ClipResult> results) {
    Table table =
        new Table(
            "speed-targets",
            1,
            CLIP,
            CODER,
            PEER,
            Column.text("measure", "Measure"),
            new Column("figure", "Figure", "%.2f"),
            Column.text("sense", "Target"),
            new Column("bound", "", "%.2f"),
            Column.text("verdict", "Verdict"));
    for (ClipResult result : results) {
      for (Target target : Target.ALL) {
        if (result.framesPerSecond().containsKey(target.coder())) {
          double figure = target.figure(result);
          table.add(
              result.clip(),
              target.coder(),
              target.peer(),
              target.measure().title,
              figure,
              target.measure().sense,
              target.bound(),
              target.verdict(figure));
        }
      }
    }
    return table;
  }

  static Table coders(List<ClipResult> results) {
    Table table =
        new Table(
            "speed-coders",
            1,
            CLIP,
            CODER,
            RATE,
            PSNR,
            new Column("frames_per_second", "Frames/s", "%.1f"),
            PEER,
            new Column("bd_rate_percent", "BD-rate", "%+.1f%%"),
            new Column("speed_ratio", "Speed", "%.2fx"));
    for (ClipResult result : results) {
      for (String coder : result.framesPerSecond().keySet()) {
        String peer = result.curves().containsKey(coder) ? X264.VERYFAST : ClipResult.FFMPEG;
        RatePoint point = result.timedPoint(coder);
        table.add(
            result.clip(),
            coder,
            point.kbps(),
            point.psnr(),
            result.speed(coder),
            peer,
            result.bdRate(coder, peer),
            result.speedRatio(coder, peer));
      }
    }
    return table;
  }

  static Table points(List<ClipResult> results) {
    Table table =
        new Table(
            "speed-points",
            1,
            CLIP,
            new Column("frames", "Frames", "%.0f"),
            CODER,
            new Column("asked_kbps", "Asked kbit/s", "%.0f"),
            RATE,
            PSNR);
    for (ClipResult result : results) {
      result
          .curves()
          .forEach(
              (coder, curve) -> {
                for (RatePoint point : curve) {
                  table.add(
                      result.clip(),
                      result.frames(),
                      coder,
                      point.askedKbps(),
                      point.kbps(),
                      point.psnr());
                }
              });
    }
    return table;
  }
}
