package io.mendcast.resilience.resync;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.resilience.LabelField;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The label's three bits that name the variant, and the decoding that follows from them. */
final class ResyncField implements LabelField {
  private static final List<Variant> VARIANTS =
      List.of(Variant.I, Variant.IP1, Variant.IP2, Variant.IP4, Variant.IP4E);

  private final ResyncReading reading = new ResyncReading();
  private @Nullable Variant variant;

  void set(@Nullable Variant next) {
    variant = next;
  }

  @Override
  public void write(BitWriter out) {
    out.write(3, variant == null ? 0 : VARIANTS.indexOf(variant) + 1);
  }

  @Override
  public Runnable parse(BitReader in) {
    int code = SyntaxException.checkRange(in.read(3), 0, VARIANTS.size(), "variant");
    return () -> set(code == 0 ? null : VARIANTS.get(code - 1));
  }

  @Override
  public void read(Segment segment, MacroblockReader reader) {
    reading.read(Objects.requireNonNull(variant), segment, reader);
  }

  @Override
  public boolean readsSegments() {
    return variant != null;
  }

  @Override
  public Optional<FrameRate> beginPicture(Optional<PictureHeader> header) {
    reading.beginPicture();
    return Optional.empty();
  }

  @Override
  public int restore(MacroblockTable mbs) {
    return variant == null ? 0 : new Hosts(variant, mbs).resetAll();
  }

  @Override
  public boolean isHost(MacroblockTable mbs, int mb) {
    return variant != null && new Hosts(variant, mbs).capacity(mb) > 0;
  }
}
