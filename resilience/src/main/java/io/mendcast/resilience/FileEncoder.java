package io.mendcast.resilience;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.RedundantUnits;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.List;

/** Gives out whole pictures only, laid out for a file. A picture may come one call late. */
final class FileEncoder extends ForwardingEncoder {
  private final List<CodedPart> unfinished = new ArrayList<>();

  FileEncoder(VideoEncoder live) {
    super(live);
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    return join(super.encode(source));
  }

  @Override
  public List<CodedPart> flush() {
    return join(super.flush());
  }

  private List<CodedPart> join(List<CodedPart> parts) {
    List<CodedPart> pictures = new ArrayList<>();
    for (CodedPart part : parts) {
      unfinished.add(part);
      if (part.endsPicture()) {
        CodedPart first = unfinished.get(0);
        List<byte[]> units = unfinished.stream().flatMap(each -> each.units().stream()).toList();
        pictures.add(
            new CodedPart(
                first.pictureIndex(),
                first.key(),
                true,
                RedundantUnits.inFileOrder(units),
                first.qp(),
                unfinished.stream().mapToInt(CodedPart::embeddedBits).sum()));
        unfinished.clear();
      }
    }
    return pictures;
  }
}
