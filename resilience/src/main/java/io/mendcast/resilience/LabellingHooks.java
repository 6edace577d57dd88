package io.mendcast.resilience;

import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.h263.H263EncoderHooks;
import io.mendcast.codec.h263.MacroblockTable;
import io.mendcast.codec.h263.MacroblockWriter;
import io.mendcast.codec.h263.PictureFormat;
import io.mendcast.codec.h263.Spectra;
import io.mendcast.video.FrameRate;
import java.util.Arrays;
import java.util.List;

/** Applies H.263 schemes one after the other, and labels the pictures with what they carry. */
final class LabellingHooks implements H263EncoderHooks {
  /** News is told in so many pictures in a row, and otherwise twice a second. */
  private static final int REPEATS = 3;

  private final Marks marks = new Marks();
  private final FrameRate rate;
  private final List<H263EncoderHooks> parts;
  private byte[] label = new byte[0];
  private int sinceNews;

  LabellingHooks(SchemeSpec spec, FrameRate rate) {
    this.rate = rate;
    parts =
        spec.schemes(H263Scheme.class).stream().map(scheme -> scheme.hooks(spec, marks)).toList();
  }

  @Override
  public int markerSpacing() {
    return parts.stream().mapToInt(H263EncoderHooks::markerSpacing).sum();
  }

  @Override
  public void prune(MacroblockTable mbs, Spectra exact) {
    parts.forEach(part -> part.prune(mbs, exact));
  }

  @Override
  public int embed(MacroblockTable mbs, Spectra exact, MacroblockWriter sizes) {
    return parts.stream().mapToInt(part -> part.embed(mbs, exact, sizes)).sum();
  }

  @Override
  public byte[] supplement(PictureFormat format, boolean key) {
    byte[] next = PictureLabel.write(marks, rate, format);
    sinceNews = Arrays.equals(next, label) ? sinceNews + 1 : 0;
    label = next;
    boolean due =
        key
            || marks.cutOffsVary()
            || sinceNews < REPEATS
            || sinceNews % Math.max(1, (int) rate.perSecond() / 2) == 0;
    return due ? next : new byte[0];
  }

  @Override
  public void restore(MacroblockTable mbs) {
    parts.forEach(part -> part.restore(mbs));
  }

  @Override
  public void expect(LinkQuality link) {
    parts.forEach(part -> part.expect(link));
  }
}
