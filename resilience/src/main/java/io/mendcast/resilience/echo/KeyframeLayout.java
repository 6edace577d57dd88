package io.mendcast.resilience.echo;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.link.fec.EncodingWindow;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the slices of a keyframe lie among the symbols. They hide nothing, as intra prediction
 * would spread every change, so in streams of release 0.1 later slices tell this for them.
 *
 * @param idrId tells the keyframe from the one before
 */
record KeyframeLayout(int picture, int idrId, int firstSymbol, List<Entry> entries) {
  /** {@code symbols} is 0 for a slice that has no description. */
  record Entry(int macroblocks, int symbols) {}

  private static final int MAX_ENTRIES = 1024;

  static KeyframeLayout read(BitReader in) {
    int picture = in.read(Message.PICTURE_BITS);
    int idrId = in.ue();
    int firstSymbol = in.read(Message.SYMBOL_BITS);
    List<Entry> entries = new ArrayList<>();
    Entry entry = new Entry(0, 0);
    for (int left = in.ue(MAX_ENTRIES, "key slices"); left > 0; left--) {
      entry =
          new Entry(
              entry.macroblocks + in.se(),
              SyntaxException.checkRange(
                  entry.symbols + in.se(), 0, EncodingWindow.MAX_SYMBOLS, "symbols"));
      entries.add(entry);
    }
    return new KeyframeLayout(picture, idrId, firstSymbol, entries);
  }
}
