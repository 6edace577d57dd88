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
import java.util.stream.IntStream;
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

  /**
   * The paper's advice (end of IV): Mod_I where errors are rare and residuals low, Mod_IP4E where
   * both are high, and Mod_IP4 otherwise.
   */
  private static final class VariantChoice {
    /** In the paper's Table II, heavy embedding first pays between 1e-5 and 1e-4. */
    private static final double HIGH_ERROR_RATE = 3e-5;

    /** Of the macroblocks of P pictures, the share with four blocks of levels. */
    private static final double HIGH_RESIDUAL = 0.1;

    /** Each change must reach the receiver in a label, so changes are kept apart. */
    private static final int PICTURES_BETWEEN_CHOICES = 16;

    private double bitErrorRate = 1e-4;
    private double residual = Double.NaN;
    private Variant variant = Variant.IP4;
    private int pictures;

    void setBitErrorRate(double rate) {
      bitErrorRate = rate;
    }

    Variant next(MacroblockTable mbs) {
      if (!mbs.isIntraPicture()) {
        Hosts hosts = new Hosts(Variant.IP4, mbs);
        double share =
            (double) IntStream.range(0, mbs.count()).filter(mb -> hosts.capacity(mb) > 0).count()
                / mbs.count();
        residual = Double.isNaN(residual) ? share : residual + (share - residual) / 8;
        if (pictures++ % PICTURES_BETWEEN_CHOICES == 0) {
          boolean noisy = bitErrorRate >= HIGH_ERROR_RATE;
          variant =
              noisy != residual >= HIGH_RESIDUAL ? Variant.IP4 : noisy ? Variant.IP4E : Variant.I;
        }
      }
      return variant;
    }
  }
}
