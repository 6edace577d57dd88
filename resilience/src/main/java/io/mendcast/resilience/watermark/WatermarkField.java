package io.mendcast.resilience.watermark;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.resilience.LabelField;
import io.mendcast.video.FrameRate;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The label's cut-offs, and the receiver's check that macroblocks keep to them. */
final class WatermarkField implements LabelField {
  private @Nullable CutOffs cutOffs;
  private boolean perPicture;

  void set(@Nullable CutOffs next, boolean forOnePicture) {
    cutOffs = next;
    perPicture = forOnePicture;
  }

  @Override
  public void write(BitWriter out) {
    out.flag(cutOffs != null);
    if (cutOffs != null) {
      out.flag(perPicture);
      cutOffs.positions().forEach(position -> out.write(6, position - CutOffs.LOWEST));
    }
  }

  @Override
  public Runnable parse(BitReader in) {
    if (!in.flag()) {
      return () -> set(null, false);
    }
    boolean forOnePicture = in.flag();
    CutOffs read =
        new CutOffs(
            Stream.generate(() -> CutOffs.LOWEST + in.read(6)).limit(CutOffs.KINDS).toList());
    return () -> set(read, forOnePicture);
  }

  @Override
  public boolean isPerPicture() {
    return perPicture;
  }

  @Override
  public Optional<FrameRate> beginPicture(Optional<PictureHeader> header) {
    if (perPicture) {
      set(null, false);
    }
    return Optional.empty();
  }

  @Override
  public boolean accepts(MacroblockTable mbs, int mb) {
    return cutOffs == null || cutOffs.holdIn(mbs, mb);
  }

  @Override
  public boolean isHost(MacroblockTable mbs, int mb) {
    return cutOffs != null && mbs.isCoded(mb) && mbs.pattern(mb) != 0;
  }
}
