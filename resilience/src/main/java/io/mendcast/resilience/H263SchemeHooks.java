package io.mendcast.resilience;

import io.mendcast.codec.h263.decode.ForwardReading;
import io.mendcast.codec.h263.decode.H263DecoderHooks;
import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.video.FrameRate;
import java.util.Optional;

/**
 * Decodes H.263 by what the latest label says it carries. Experiments extend it to watch or to
 * help.
 */
public class H263SchemeHooks implements H263DecoderHooks {
  private final PictureLabel label = new PictureLabel();

  @Override
  public Optional<FrameRate> beginPicture(Optional<PictureHeader> header) {
    label.fields.forEach(field -> field.beginPicture(header));
    return header.flatMap(label::read);
  }

  @Override
  public void read(Segment segment, MacroblockReader reader) {
    label.fields.stream()
        .filter(LabelField::readsSegments)
        .findFirst()
        .ifPresentOrElse(
            field -> field.read(segment, reader), () -> ForwardReading.read(segment, reader));
  }

  @Override
  public boolean accepts(MacroblockTable mbs, int mb) {
    for (LabelField field : label.fields) {
      if (!field.accepts(mbs, mb)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int restore(MacroblockTable mbs) {
    return label.fields.stream().mapToInt(field -> field.restore(mbs)).sum();
  }

  @Override
  public boolean isHost(MacroblockTable mbs, int mb) {
    return label.fields.stream().anyMatch(field -> field.isHost(mbs, mb));
  }
}
