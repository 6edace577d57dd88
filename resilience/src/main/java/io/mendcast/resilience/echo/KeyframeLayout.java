package io.mendcast.resilience.echo;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.link.fec.EncodingWindow;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the slices of a keyframe lie among the symbols. They hide nothing, as intra prediction
 * would spread every change, so later slices tell this for them.
 *
 * @param idrId tells the keyframe from the one before
 */
record KeyframeLayout(int picture, int idrId, int firstSymbol, List<Entry> entries) {
  /** {@code symbols} is 0 for a slice that has no description. */
  record Entry(int macroblocks, int symbols) {}

  private static final int MAX_ENTRIES = 1024;

  void write(BitWriter out) {
    out.write(Message.PICTURE_BITS, picture & 63);
    out.ue(idrId);
    out.write(Message.SYMBOL_BITS, firstSymbol & 0xFFF);
    out.ue(entries.size());
    Entry before = new Entry(0, 0);
    for (Entry entry : entries) {
      out.se(entry.macroblocks - before.macroblocks);
      out.se(entry.symbols - before.symbols);
      before = entry;
    }
  }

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
