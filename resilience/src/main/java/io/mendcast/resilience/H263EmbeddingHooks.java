package io.mendcast.resilience;

import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.video.FrameRate;
import java.util.Arrays;
import java.util.List;

/** Applies H.263 schemes one after the other, and labels the pictures with what they carry. */
final class H263EmbeddingHooks implements H263EncoderHooks {
  /** News is told in so many pictures in a row, and otherwise twice a second. */
  private static final int REPEATS = 3;

  private final PictureLabel label = new PictureLabel();
  private final FrameRate rate;
  private final List<H263EncoderHooks> parts;
  private byte[] written = new byte[0];
  private int sinceNews;

  H263EmbeddingHooks(SchemeSpec spec, FrameRate rate) {
    this.rate = rate;
    parts =
        spec.schemes(H263Scheme.class).stream().map(scheme -> scheme.hooks(spec, label)).toList();
  }

  @Override
  public int markerSpacing() {
    return parts.stream().mapToInt(H263EncoderHooks::markerSpacing).sum();
  }

  @Override
  public void prune(MacroblockTable mbs, DctCoefficients exact) {
    parts.forEach(part -> part.prune(mbs, exact));
  }

  @Override
  public int embed(MacroblockTable mbs, DctCoefficients exact, MacroblockWriter sizes) {
    return parts.stream().mapToInt(part -> part.embed(mbs, exact, sizes)).sum();
  }

  @Override
  public byte[] supplement(PictureFormat format, boolean key) {
    byte[] next = label.write(rate, format);
    sinceNews = Arrays.equals(next, written) ? sinceNews + 1 : 0;
    written = next;
    boolean due =
        key
            || label.fields.stream().anyMatch(LabelField::isPerPicture)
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
