package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.resilience.H263Scheme;
import io.mendcast.resilience.LabelField;
import io.mendcast.resilience.PictureLabel;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeProvider;
import io.mendcast.resilience.SchemeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The variants of Lie's paper, and its baseline. */
public final class ResyncSchemes implements SchemeProvider {
  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    List<Map.Entry<String, Scheme>> schemes = new ArrayList<>();
    schemes.add(Map.entry("resync", new Resynchronization(null)));
    for (Variant variant : Variant.values()) {
      schemes.add(Map.entry(variant.schemeName(), new Resynchronization(variant)));
    }
    schemes.add(Map.entry("armp", new ExtraMarkers()));
    return schemes;
  }

  @Override
  public Optional<LabelField> newLabelField() {
    return Optional.of(new ResyncField());
  }

  /**
   * {@code armp}: the paper's baseline, which spends its bits openly, on markers within each GOB.
   */
  private static final class ExtraMarkers implements H263Scheme {
    static final SchemeOption SPACING = new SchemeOption("spacing", 200, 32, 100_000, 1);

    @Override
    public List<SchemeOption> options() {
      return List.of(SPACING);
    }

    @Override
    public H263EncoderHooks hooks(SchemeSpec spec, PictureLabel label) {
      return new H263EncoderHooks() {
        @Override
        public int markerSpacing() {
          return spec.get(SPACING);
        }
      };
    }
  }
}
