package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.link.fec.AduAssembler;
import io.mendcast.link.fec.EncodingWindow;
import io.mendcast.resilience.RecoveredSlice;
import io.mendcast.resilience.SliceRecovery;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's half: describes the slices that arrive, and solves for the descriptions of the
 * others.
 */
final class EchoReader implements SliceRecovery {
  private static final int KEPT_PICTURES = 64;

  private final SliceParser parser = new SliceParser();

  /**
   * The picture of each slice that has been read, by the slice's bytes; empty if it hid nothing.
   */
  private final Map<ByteBuffer, Optional<Long>> seen = new LinkedHashMap<>();

  private final NavigableMap<Long, List<RecoveredSlice>> recoveredSlices = new TreeMap<>();
  private final Map<Integer, byte[]> keySlices = new HashMap<>();
  private @Nullable AduAssembler code;
  private int keyId = -1;
  private long latestPicture;
  private int extractedBits;

  @Override
  public Optional<Long> read(List<byte[]> units) {
    Optional<Long> number = Optional.empty();
    for (byte[] unit : units) {
      // Key slices of a still picture repeat byte for byte, so they are read anew.
      Optional<Long> told =
          switch (Nal.type(unit)) {
            case Nal.SLICE ->
                seen.computeIfAbsent(ByteBuffer.wrap(unit), unused -> readSlice(unit));
            case Nal.IDR_SLICE -> readSlice(unit);
            default -> Optional.empty();
          };
      number = told.isPresent() ? told : number;
    }
    while (seen.size() > 512) {
      seen.remove(seen.keySet().iterator().next());
    }
    return number;
  }

  @Override
  public void readHeaders(List<byte[]> parameterSets) {
    parameterSets.forEach(parser::parse);
  }

  private Optional<Long> readSlice(byte[] unit) {
    SliceParser.Parsed parsed = parser.parse(unit).filter(SliceParser.Parsed::whole).orElse(null);
    if (parsed == null) {
      return Optional.empty();
    }
    if (!parsed.slice().header().intra()) {
      return new Parities(parsed.mbs(), parsed.slice())
          .find(Description.symbolBytes(parsed.mbs().count()))
          .map(message -> take(message, parsed));
    }
    int idrId = parsed.slice().header().picture().idrId();
    if (idrId != keyId) {
      keySlices.clear();
    }
    keyId = idrId;
    keySlices.put(parsed.slice().firstMb(), unit);
    return Optional.empty();
  }

  /** Enters the key slices that arrived, and awaits the others. */
  private void place(KeyframeLayout layout, AduAssembler records) {
    long symbol = records.unwrap(layout.firstSymbol(), Message.SYMBOL_BITS);
    int mb = 0;
    for (KeyframeLayout.Entry entry : layout.entries()) {
      byte[] unit = layout.idrId() == keyId ? keySlices.get(mb) : null;
      if (entry.symbols() > 0 && unit != null) {
        records.add(symbol, new Description(layout.picture(), unit).toBytes());
      }
      records.await(symbol);
      symbol += entry.symbols();
      mb += entry.macroblocks();
    }
    records.await(symbol);
  }

  private long take(Message message, SliceParser.Parsed parsed) {
    int symbolBytes = Description.symbolBytes(parsed.mbs().count());
    if (code == null || code.symbolBytes() != symbolBytes) {
      code = new AduAssembler(symbolBytes);
    }
    extractedBits += 8 * Message.bytes(message.repair().length);
    long picture = EncodingWindow.unwrap(message.picture(), Message.PICTURE_BITS, latestPicture);
    latestPicture = Math.max(latestPicture, picture);
    if (message.layout() != null) {
      place(message.layout(), code);
    }
    long symbol = code.unwrap(message.symbol(), Message.SYMBOL_BITS);
    code.addRepair(
        new EncodingWindow(
            Math.max(0, symbol - Message.windowSymbols(message.windowCode())), symbol),
        Message.firstKey(symbol, message.picture(), parsed.slice().firstMb()),
        message.repair());
    if (message.detail() != Detail.NOTHING) {
      code.add(symbol, Description.of(parsed, message.detail(), message.picture()).toBytes());
    }
    code.takeSolved().stream().map(Description::read).forEach(this::adopt);
    recoveredSlices.headMap(latestPicture - KEPT_PICTURES).clear();
    return picture;
  }

  private void adopt(Description description) {
    long picture =
        latestPicture
            - Math.floorMod(latestPicture - description.picture(), 1 << Message.PICTURE_BITS);
    parser
        .parse(description.unit())
        .ifPresent(
            parsed ->
                recoveredSlices
                    .computeIfAbsent(picture, unused -> new ArrayList<>())
                    .add(
                        new RecoveredSlice(
                            description.unit(), parsed.slice().firstMb(), parsed.slice().endMb())));
  }

  @Override
  public List<RecoveredSlice> forPicture(long number) {
    return List.copyOf(recoveredSlices.getOrDefault(number, List.of()));
  }

  @Override
  public int takeExtractedBits() {
    int bits = extractedBits;
    extractedBits = 0;
    return bits;
  }
}
