package io.mendcast.resilience.echo;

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

/**
 * The sender's half: hides in each slice repair symbols for the slices before it, and sends in the
 * open what finds no room there.
 */
final class EchoEditor implements SliceEditor {
  /** A window reaches back over about so many pictures. */
  private static final int WINDOW_PICTURES = 24;

  /** The place of a slice that hides no message is told in so many pictures, against loss. */
  private static final int TELLINGS = 4;

  /** Fewer bytes of repair than these wait for the next picture, as they are not worth a packet. */
  private static final int LEAST_OVERFLOW_BYTES = 150;

  private static final int MOST_OVERFLOW_BYTES = 640;

  /**
   * A keyframe's many slices are seldom lost much above the mean rate, so they need less repair.
   */
  private static final double KEY_SHARE = 0.8;

  private final Trellis trellis = new Trellis();
  private final int symbolBytes;
  private final RlcEncoder code;

  /** For the latest pictures, the symbols at which they began. */
  private final Deque<Long> pictureStarts = new ArrayDeque<>();

  private final Deque<Overflow.Place> places = new ArrayDeque<>();
  private double repairRatio;
  private double symbolsOwed;
  private int picture = -1;
  private int hiddenBits;

  EchoEditor(int mbs) {
    symbolBytes = Description.symbolBytes(mbs);
    code = new RlcEncoder(symbolBytes);
  }

  void beginPicture(double ratio) {
    repairRatio = ratio;
    picture++;
    hiddenBits = 0;
    pictureStarts.add(code.end());
    if (pictureStarts.size() > WINDOW_PICTURES) {
      pictureStarts.remove();
    }
    places.removeIf(place -> picture - place.picture() >= TELLINGS);
  }

  /** Of the picture so far. */
  int hiddenBits() {
    return hiddenBits;
  }

  @Override
  public byte[] edit(SliceDraft draft) {
    Slice slice = draft.coded().slice();
    if (repairRatio == 0 || draft.coded().unit().length > AduAssembler.MAX_DATA_BYTES / 2) {
      return draft.coded().unit();
    }
    // Intra prediction would spread every change, so a keyframe hides nothing.
    boolean hides = !slice.header().intra() && hide(draft);
    byte[] unit = hides ? SliceWriter.write(draft.mbs(), slice) : draft.coded().unit();
    if (!hides) {
      places.add(new Overflow.Place(picture, (int) code.end(), Overflow.fingerprint(unit)));
    }
    symbolsOwed +=
        (slice.header().intra() ? KEY_SHARE : 1)
            * repairRatio
            * code.add(AduAssembler.frame(new Description(picture, unit).toBytes()));
    return unit;
  }

  /** The SEI units that go in front of the picture's slices, once those are coded. */
  List<byte[]> overflow() {
    List<byte[]> units = new ArrayList<>();
    List<Overflow.Place> untold = new ArrayList<>(places);

    symbolsOwed = Math.min(symbolsOwed, EncodingWindow.MAX_SYMBOLS / 2.0);
    int symbols =
        !untold.isEmpty() || symbolsOwed * symbolBytes >= LEAST_OVERFLOW_BYTES
            ? (int) symbolsOwed
            : 0;
    while ((symbols > 0 || !untold.isEmpty()) && units.size() < Overflow.MAX_PARTS) {
      List<Overflow.Place> told = untold.subList(0, Math.min(untold.size(), Overflow.MAX_PLACES));
      int count = Math.min(symbols, MOST_OVERFLOW_BYTES / symbolBytes);
      byte[] repair =
          code.repair(window(), Overflow.firstKey((int) code.end(), picture, units.size()), count);
      units.add(
          new Overflow(
                  picture,
                  (int) code.end(),
                  windowCode(),
                  units.size(),
                  symbolBytes,
                  List.copyOf(told),
                  repair)
              .toUnit());
      told.clear();
      symbols -= count;
      symbolsOwed -= count;
    }
    return units;
  }

  private boolean hide(SliceDraft draft) {
    trellis.load(draft);
    int roomBytes = trellis.capacity() / 8 - Message.bytes(0);
    if (roomBytes < -Message.bytes(0) / 2) {
      return false;
    }
    Parities parities = new Parities(draft.mbs(), draft.coded().slice());
    int most =
        Math.min(
            Math.min(Message.MAX_SYMBOLS, Math.max(0, roomBytes) / symbolBytes), (int) symbolsOwed);
    for (int symbols = most; symbols >= 0; symbols--) {
      byte[] repair =
          code.repair(
              window(),
              Message.firstKey(code.end(), picture, draft.coded().slice().firstMb()),
              symbols);
      byte[] flips =
          new Message(picture, (int) code.end(), Detail.ALL, windowCode(), null, repair).toBytes();
      byte[] spelt = parities.read(flips.length);
      for (int i = 0; i < flips.length; i++) {
        flips[i] ^= spelt[i];
      }
      if (trellis.flip(flips, draft.mbs().levels)) {
        symbolsOwed -= symbols;
        hiddenBits += 8 * flips.length;
        return true;
      }
    }
    return false;
  }

  private int windowCode() {
    int windowCode = 0;
    while (windowCode < Message.MAX_WINDOW_CODE
        && Message.windowSymbols(windowCode) < code.end() - pictureStarts.element()) {
      windowCode++;
    }
    return windowCode;
  }

  private EncodingWindow window() {
    return Message.window(code.end(), windowCode());
  }
}
