package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.encode.CodedSlice;
import io.mendcast.codec.h264.encode.SliceDraft;
import io.mendcast.codec.h264.encode.SliceEditor;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.link.fec.AduAssembler;
import io.mendcast.link.fec.EncodingWindow;
import io.mendcast.link.fec.RlcEncoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sender's half: describes each slice, and hides in it repair symbols for the descriptions
 * before.
 */
final class EchoEditor implements SliceEditor {
  /** A window reaches back over about so many pictures. */
  private static final int WINDOW_PICTURES = 16;

  private static final double USUAL_PRICE = 1;

  /** Of the slices after a keyframe, those that tell its layout; spread out, against bursts. */
  private static final Set<Integer> LAYOUT_TELLERS = Set.of(0, 1, 4, 9);

  /**
   * A keyframe's many slices are seldom lost much above the mean rate, so they need less repair.
   */
  private static final double KEY_SHARE = 0.5;

  private final SliceParser parser = new SliceParser();
  private final Trellis trellis = new Trellis();
  private final DetailChoice details = new DetailChoice();
  private final int symbolBytes;
  private final RlcEncoder code;
  private final double repairRatio;
  private final int gop;

  /** For the latest pictures, the symbols at which they began. */
  private final Deque<Long> pictureStarts = new ArrayDeque<>(List.of(0L));

  private KeyframeLayout layout = new KeyframeLayout(0, 0, 0, List.of());
  private double symbolsOwed;
  private double keySymbolsOwed;
  private int picture;
  private int messagesSinceKey;
  private int hiddenBits;

  EchoEditor(List<byte[]> headers, int mbs, double repairRatio, int gop) {
    headers.forEach(parser::parse);
    symbolBytes = Description.symbolBytes(mbs);
    code = new RlcEncoder(symbolBytes);
    this.repairRatio = repairRatio;
    this.gop = gop;
  }

  /** Returns the bits that the picture hides. */
  int endPicture() {
    picture++;
    pictureStarts.add(code.end());
    if (pictureStarts.size() > WINDOW_PICTURES) {
      pictureStarts.remove();
    }
    int bits = hiddenBits;
    hiddenBits = 0;
    return bits;
  }

  @Override
  public byte[] edit(SliceDraft draft) {
    Slice slice = draft.coded().slice();
    if (slice.header().intra()) {
      describeKeySlice(draft.coded());
      return draft.coded().unit();
    }
    int picturesLeft = gop == 0 ? Integer.MAX_VALUE : gop - (picture - layout.picture());
    Detail detail =
        details.choose(
            draft, parser.parse(draft.coded().unit()).orElseThrow(), picturesLeft, price());
    if (!hide(draft, detail)) {
      return draft.coded().unit();
    }
    byte[] unit = SliceWriter.write(draft.mbs(), slice);
    if (detail != Detail.NOTHING) {
      symbolsOwed +=
          repairRatio * add(Description.of(parser.parse(unit).orElseThrow(), detail, picture));
    }
    return unit;
  }

  private int add(Description description) {
    return code.add(AduAssembler.frame(description.toBytes()));
  }

  private void describeKeySlice(CodedSlice coded) {
    Slice slice = coded.slice();
    if (slice.firstMb() == 0) {
      layout =
          new KeyframeLayout(
              picture, slice.header().picture().idrId(), (int) code.end(), new ArrayList<>());
      messagesSinceKey = 0;
      keySymbolsOwed = 0;
    }
    // The window must still hold the whole picture when its repair symbols come.
    boolean fits =
        coded.unit().length < AduAssembler.MAX_DATA_BYTES
            && code.end() - pictureStarts.getLast() + coded.unit().length / symbolBytes
                < EncodingWindow.MAX_SYMBOLS / 2;
    int symbols = fits && gop != 1 ? add(new Description(picture, coded.unit())) : 0;
    layout.entries().add(new KeyframeLayout.Entry(slice.endMb() - slice.firstMb(), symbols));
    keySymbolsOwed += KEY_SHARE * repairRatio * symbols;
  }

  /** While repair symbols pile up for want of room, descriptions get dearer and so smaller. */
  private double price() {
    double eachPicture =
        repairRatio * (code.end() - pictureStarts.element()) / pictureStarts.size();
    symbolsOwed = Math.min(symbolsOwed, Message.MAX_SYMBOLS + 4 * eachPicture);
    return USUAL_PRICE * Math.max(1, Math.pow(symbolsOwed / (1 + eachPicture), 2));
  }

  private boolean hide(SliceDraft draft, Detail detail) {
    trellis.load(draft);
    Parities parities = new Parities(draft.mbs(), draft.coded().slice());
    int room =
        Math.min(
            Message.MAX_SYMBOLS,
            Math.max(0, trellis.capacity() / 8 - Message.bytes(0)) / symbolBytes);
    int layoutSymbols = (message(draft, detail, layout, 0).length - Message.bytes(0)) / symbolBytes;
    boolean mustTell = LAYOUT_TELLERS.contains(messagesSinceKey);
    boolean tells = mustTell && layoutSymbols <= room;
    int most = Math.min(room - (tells ? layoutSymbols : 0), (int) (symbolsOwed + keySymbolsOwed));
    for (int symbols = most; symbols >= (tells || detail != Detail.NOTHING ? 0 : 1); symbols--) {
      byte[] flips = message(draft, detail, tells ? layout : null, symbols);
      byte[] spelt = parities.read(flips.length);
      for (int i = 0; i < flips.length; i++) {
        flips[i] ^= spelt[i];
      }
      if (trellis.flip(flips, draft.mbs().levels)) {
        double forKey = Math.min(keySymbolsOwed, symbols);
        keySymbolsOwed -= forKey;
        symbolsOwed -= symbols - forKey;
        hiddenBits += 8 * flips.length;
        messagesSinceKey += tells == mustTell ? 1 : 0;
        return true;
      }
    }
    return false;
  }

  private byte[] message(
      SliceDraft draft, Detail detail, @Nullable KeyframeLayout told, int symbols) {
    int windowCode = 0;
    while (windowCode < Message.MAX_WINDOW_CODE
        && Message.windowSymbols(windowCode) < code.end() - pictureStarts.element()) {
      windowCode++;
    }
    EncodingWindow window =
        new EncodingWindow(Math.max(0, code.end() - Message.windowSymbols(windowCode)), code.end());
    byte[] repair =
        code.repair(
            window,
            Message.firstKey(code.end(), picture, draft.coded().slice().firstMb()),
            symbols);
    return new Message(picture, (int) code.end(), detail, windowCode, told, repair)
        .toBytes(symbolBytes);
  }
}
