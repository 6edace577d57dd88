package io.mendcast.lab.paper;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.lab.report.Clip;
import java.io.IOException;
import java.util.List;

/** What the bits that echo hides cost against sending them openly: Lie's Bnf, at equal PSNR. */
public final class EchoCost implements Paper {
  private static final int MOST_PICTURES = 120;
  private static final List<Integer> QPS = List.of(24, 28, 32);
  private static final List<Integer> PLAIN_QPS = List.of(22, 25, 28, 31, 34, 37);
  private static final int SLICE_BYTES = 250;

  /** Echo keeps an eighth of the bound for hidden bits, which leaves {@link #SLICE_BYTES}. */
  private static final int ECHO_SLICE_BYTES = 285;

  @Override
  public String name() {
    return "echo";
  }

  @Override
  public String title() {
    return "What echo's hidden bits cost";
  }

  @Override
  public List<String> usualClips() {
    return List.of("foreman_cif");
  }

  @Override
  public void study(Clip whole, int runs, Findings findings) throws IOException {
    Clip clip = whole.first(MOST_PICTURES);
    findings.begin(clip, 1);
    List<SlicedClip> plain =
        List.copyOf(
            findings
                .measure("none", PLAIN_QPS, qp -> code(clip, "none", qp, SLICE_BYTES))
                .values());
    Sheet sheet =
        new Sheet(
            "echo-bnf",
            Sheet.QP,
            Sheet.figure("psnr_y", "Y-PSNR"),
            Sheet.KBPS,
            Sheet.figure("none_kbps", "none, kbit/s"),
            Sheet.figure("hidden_kbps", "Hidden, kbit/s"),
            Sheet.figure("bnf_kbps", "Bnf, kbit/s"),
            Sheet.figure("bits_per_hidden_bit", "Bits a hidden bit"));
    findings
        .measure("echo", QPS, qp -> code(clip, "echo", qp, ECHO_SLICE_BYTES))
        .forEach(
            (qp, echo) -> {
              double plainKbps = kbpsAt(plain, echo.cleanPsnr());
              double cost = echo.kbps() - echo.seiKbps() - plainKbps;
              sheet.add(
                  qp,
                  echo.cleanPsnr(),
                  echo.kbps() - echo.seiKbps(),
                  plainKbps,
                  echo.hiddenKbps(),
                  echo.hiddenKbps() - cost,
                  cost / echo.hiddenKbps());
            });
    findings.heading("Bnf");
    findings.say(
        "No loss, slices of 250 bytes, a keyframe every 30. Bnf is the hidden bits, plus the rate of none"
            + " at the same PSNR, less the rate of echo without its SEI messages. Above zero, hiding is cheaper than sending openly.");
    findings.print(sheet);
  }

  private static SlicedClip code(Clip clip, String scheme, int qp, int sliceBytes) {
    return SlicedClip.of(
        clip, scheme, EncoderSettings.DEFAULT.withQp(qp).withGop(30).withSlices(sliceBytes, 0));
  }

  /** Interpolates the logarithm of the rate on a curve that falls in PSNR; NaN outside it. */
  private static double kbpsAt(List<SlicedClip> curve, double psnr) {
    for (int i = 1; i < curve.size(); i++) {
      SlicedClip fine = curve.get(i - 1);
      SlicedClip coarse = curve.get(i);
      if (coarse.cleanPsnr() <= psnr && psnr < fine.cleanPsnr()) {
        double share = (psnr - coarse.cleanPsnr()) / (fine.cleanPsnr() - coarse.cleanPsnr());
        return coarse.kbps() * Math.pow(fine.kbps() / coarse.kbps(), share);
      }
    }
    return Double.NaN;
  }
}
