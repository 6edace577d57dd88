package io.mendcast.resilience.resync;

import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.resilience.H263Scheme;
import io.mendcast.resilience.PictureLabel;
import io.mendcast.resilience.SchemeOption;
import io.mendcast.resilience.SchemeSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code resync-*}: one variant, or with {@code resync} the one that suits the link and the video.
 */
public final class Resynchronization implements H263Scheme {
  static final SchemeOption NEAREST = new SchemeOption("nearest", 1, 0, 1, 1);

  private final @Nullable Variant fixed;

  public Resynchronization(@Nullable Variant fixed) {
    this.fixed = fixed;
  }

  @Override
  public List<SchemeOption> options() {
    return List.of(NEAREST);
  }

  @Override
  public H263EncoderHooks hooks(SchemeSpec spec, PictureLabel label) {
    VariantChoice choice = new VariantChoice();
    ResyncField field = label.field(ResyncField.class);
    return new H263EncoderHooks() {
      @Override
      public int embed(MacroblockTable mbs, DctCoefficients exact, MacroblockWriter sizes) {
        Variant variant = fixed != null ? fixed : choice.next(mbs);
        field.set(variant);
        return Embedding.embed(variant, mbs, sizes, spec.get(NEAREST) == 1 ? exact : null);
      }

      @Override
      public void restore(MacroblockTable mbs) {
        field.restore(mbs);
      }

      @Override
      public void expect(LinkQuality link) {
        choice.setBitErrorRate(link.bitErrorRate());
      }
    };
  }
}
