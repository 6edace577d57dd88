package io.mendcast.resilience;

import io.mendcast.codec.h263.ForwardReading;
import io.mendcast.codec.h263.H263DecoderHooks;
import io.mendcast.codec.h263.MacroblockReader;
import io.mendcast.codec.h263.MacroblockTable;
import io.mendcast.codec.h263.PictureHeader;
import io.mendcast.codec.h263.Segment;
import io.mendcast.resilience.chen.CutOffs;
import io.mendcast.resilience.lie.Hosts;
import io.mendcast.resilience.lie.ResyncReading;
import io.mendcast.video.FrameRate;
import java.util.Optional;

/**
 * Decodes H.263 by what the latest label says it carries. Experiments extend it to watch or to
 * help.
 */
public class MarkedHooks implements H263DecoderHooks {
  private final Marks marks = new Marks();
  private final ResyncReading resync = new ResyncReading();

  @Override
  public Optional<FrameRate> beginPicture(Optional<PictureHeader> header) {
    if (marks.cutOffsVary()) {
      marks.setCutOffs(null, false);
    }
    resync.beginPicture();
    return header.flatMap(read -> PictureLabel.read(read, marks));
  }

  @Override
  public void read(Segment segment, MacroblockReader reader) {
    marks
        .variant()
        .ifPresentOrElse(
            variant -> resync.read(variant, segment, reader),
            () -> ForwardReading.read(segment, reader));
  }

  @Override
  public boolean accepts(MacroblockTable mbs, int mb) {
    Optional<CutOffs> cutOffs = marks.cutOffs();
    return cutOffs.isEmpty() || cutOffs.get().holdIn(mbs, mb);
  }

  @Override
  public int restore(MacroblockTable mbs) {
    return marks.variant().map(variant -> new Hosts(variant, mbs).resetAll()).orElse(0);
  }
}
