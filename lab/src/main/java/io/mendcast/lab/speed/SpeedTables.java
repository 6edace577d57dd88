package io.mendcast.lab.speed;

import io.mendcast.codec.Preset;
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
        String peer = peerOf(coder, result);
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

  private static String peerOf(String coder, ClipResult result) {
    if (!result.curves().containsKey(coder)) {
      return ClipResult.FFMPEG;
    }
    return coder.equals(OurEncoder.nameOf(Preset.BEST)) ? X264.MEDIUM : X264.VERYFAST;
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
