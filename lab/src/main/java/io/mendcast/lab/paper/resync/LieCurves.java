package io.mendcast.lab.paper.resync;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Sheet;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.Series;
import java.util.List;
import java.util.stream.Stream;

/** What embedding costs without errors: the rate-distortion curves and Bnf. */
final class LieCurves {
  private final List<LieCodings> byQp;

  LieCurves(List<LieCodings> byQp) {
    this.byQp = byQp;
  }

  void report(Findings findings) {
    rateAndDistortion(findings);
    benefit(findings);
  }

  private void rateAndDistortion(Findings findings) {
    Sheet sheet =
        new Sheet(
            "lie-rate-distortion",
            Sheet.SCHEME,
            Sheet.QP,
            Sheet.KBPS,
            Sheet.figure("clean_psnr", "Clean PSNR"),
            Sheet.figure("hidden_kbps", "Hidden kbit/s"));
    LinePlot plot = new LinePlot("Bit rate, kbit/s", "PSNR, dB");
    for (String scheme :
        Stream.concat(LieCodings.VARIANTS.stream(), Stream.of(LieCodings.NONE, LieCodings.ARMP))
            .toList()) {
      Series curve = Series.solid(scheme);
      for (LieCodings codings : byQp) {
        CodedClip coded = codings.get(scheme);
        curve.add(coded.kbps(), coded.cleanPsnr());
        sheet.add(
            scheme, codings.qp(), coded.kbps(), coded.cleanPsnr(), codings.hiddenKbps(scheme));
      }
      plot.add(curve);
    }
    findings
        .section("rate and distortion (Figure 5)")
        .plot(
            plot,
            "No errors, QP 9 to 31. At each QP, armp has the marker spacing that brings it nearest to the rate of resync-ip4e.");
    findings.file(sheet);
  }

  private void benefit(Findings findings) {
    Stream<Column> variants =
        LieCodings.VARIANTS.stream()
            .map(scheme -> new Column(scheme.replaceAll("\\W", "_") + "_kbps", scheme, "%+.2f"));
    Sheet sheet =
        new Sheet("lie-bnf", Stream.concat(Stream.of(Sheet.QP), variants).toArray(Column[]::new));
    for (LieCodings codings : byQp) {
      sheet.add(
          Stream.<Object>concat(
                  Stream.of(codings.qp()), LieCodings.VARIANTS.stream().map(codings::benefitKbps))
              .toArray());
    }
    LinePlot plot = new LinePlot("QP", "Bnf, kbit/s");
    for (String scheme : LieCodings.VARIANTS) {
      Series curve = Series.solid(scheme);
      byQp.forEach(codings -> curve.add(codings.qp(), codings.benefitKbps(scheme)));
      plot.add(curve);
    }
    findings.heading("Bnf in kbit/s (equation 12)");
    findings.say(
        "The hidden bits, plus the rate of none, less the rate of the variant. Above zero, hiding the bits takes less rate than sending them apart.");
    findings.print(sheet);
    findings
        .page()
        .plot(plot, "Bnf compares rates at one QP; it leaves out the PSNR that embedding costs.");
  }
}
