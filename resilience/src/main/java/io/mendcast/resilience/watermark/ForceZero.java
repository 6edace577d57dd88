package io.mendcast.resilience.watermark;

import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.resilience.H263Scheme;
import io.mendcast.resilience.LabelField;
import io.mendcast.resilience.PictureLabel;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code fzw}: the cut-offs are given, or follow for each picture from an allowed loss in dB. */
public final class ForceZero implements H263Scheme, SchemeProvider {
  private static final List<String> NAMES = List.of("intra-y", "inter-y", "intra-c", "inter-c");
  private static final List<SchemeOption> POSITIONS =
      IntStream.range(0, CutOffs.KINDS)
          .mapToObj(
              kind ->
                  new SchemeOption(
                      NAMES.get(kind),
                      CutOffs.PAPER.positions().get(kind),
                      CutOffs.LOWEST,
                      CutOffs.HIGHEST,
                      1))
          .toList();
  private static final SchemeOption LOSS = new SchemeOption("loss", 0, 0, 1000, 1, 2);

  /** How much of the model's past each picture keeps. */
  private static final double MEMORY = 0.8;

  @Override
  public List<SchemeOption> options() {
    return Stream.concat(POSITIONS.stream(), Stream.of(LOSS)).toList();
  }

  @Override
  public boolean synchronizes() {
    return false;
  }

  @Override
  public H263EncoderHooks hooks(SchemeSpec spec, PictureLabel label) {
    double lossDb = spec.get(LOSS) / 100.0;
    if (lossDb > 0 && NAMES.stream().anyMatch(spec.options()::containsKey)) {
      throw new IllegalArgumentException(
          "give fzw either its cut-offs or an allowed loss, not both");
    }
    CutOffs given = new CutOffs(POSITIONS.stream().map(spec::get).toList());
    LossModel model = new LossModel(true);
    WatermarkField field = label.field(WatermarkField.class);
    return new H263EncoderHooks() {
      @Override
      public void prune(MacroblockTable mbs, DctCoefficients exact) {
        if (lossDb > 0) {
          model.fade(MEMORY);
          model.observe(mbs, exact);
        }
        CutOffs cutOffs = lossDb > 0 ? model.cutOffsFor(lossDb, mbs.qp(0)) : given;
        cutOffs.force(mbs);
        field.set(cutOffs, lossDb > 0);
      }
    };
  }

  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(Map.entry("fzw", this));
  }

  @Override
  public Optional<LabelField> newLabelField() {
    return Optional.of(new WatermarkField());
  }
}
