package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.resilience.H263Scheme;
import io.mendcast.resilience.PictureLabel;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeSpec;
import java.util.List;

/** {@code armp}: the paper's baseline, which spends its bits openly, on markers within each GOB. */
public final class ExtraMarkers implements H263Scheme {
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
