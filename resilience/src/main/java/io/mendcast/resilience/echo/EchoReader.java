package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.proto.repair.Window;
import io.mendcast.proto.repair.WindowDecoder;
import io.mendcast.resilience.StandIn;
import io.mendcast.resilience.StandIns;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's half: describes the slices that arrive, and solves for the descriptions of the
 * others.
 */
final class EchoReader implements StandIns {
  private static final int KEPT_PICTURES = 64;

  private final SliceParser parser = new SliceParser();

  /**
   * The picture of each slice that has been read, by the slice's bytes; empty if it hid nothing.
   */
  private final Map<ByteBuffer, Optional<Long>> seen = new LinkedHashMap<>();

  /**
   * Symbols at which a description begins that is not known yet, and those at which a known one
   * does.
   */
  private final NavigableSet<Long> awaited = new TreeSet<>();

  private final NavigableSet<Long> known = new TreeSet<>();
  private final NavigableMap<Long, List<StandIn>> standIns = new TreeMap<>();
  private final Map<Integer, byte[]> keySlices = new HashMap<>();
  private @Nullable WindowDecoder code;
  private int symbolBytes;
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
  private void place(KeyLayout layout, WindowDecoder solved, long near) {
    long symbol = Window.unwrap(layout.firstSymbol(), Message.SYMBOL_BITS, near);
    int mb = 0;
    for (KeyLayout.Entry entry : layout.entries()) {
      byte[] unit = layout.idrId() == keyId ? keySlices.get(mb) : null;
      if (entry.symbols() > 0 && unit != null && known.add(symbol)) {
        solved.addSource(symbol, new Description(layout.picture(), unit).toBytes());
      }
      symbol += entry.symbols();
      awaited.add(symbol - entry.symbols());
      awaited.add(symbol);
      mb += entry.macroblocks();
    }
  }

  private long take(Message message, SliceParser.Parsed parsed) {
    if (code == null || symbolBytes != Description.symbolBytes(parsed.mbs().count())) {
      symbolBytes = Description.symbolBytes(parsed.mbs().count());
      code = new WindowDecoder(symbolBytes);
      awaited.add(0L);
    }
    extractedBits += 8 * Message.bytes(message.repair().length);
    long picture = Window.unwrap(message.picture(), Message.PICTURE_BITS, latestPicture);
    latestPicture = Math.max(latestPicture, picture);
    long symbol =
        code.end() == 0
            ? message.symbol()
            : Window.unwrap(message.symbol(), Message.SYMBOL_BITS, code.end());
    if (message.layout() != null) {
      place(message.layout(), code, symbol);
    }
    code.addRepair(
        new Window(Math.max(0, symbol - Message.windowSymbols(message.windowCode())), symbol),
        Message.firstKey(symbol, message.picture(), parsed.slice().firstMb()),
        message.repair());
    if (message.detail() != Detail.NOTHING) {
      known.add(symbol);
      awaited.add(
          code.addSource(
              symbol, Description.of(parsed, message.detail(), message.picture()).toBytes()));
    }
    collect(code);
    return picture;
  }

  /** Each description says where the next begins, so one that is solved may uncover another. */
  private void collect(WindowDecoder solved) {
    for (Long start = awaited.ceiling(Long.MIN_VALUE);
        start != null;
        start = awaited.higher(start)) {
      long first = start;
      if (!known.contains(first)) {
        solved
            .read(first, Description.LENGTH_BYTES)
            .flatMap(length -> solved.read(first, ByteBuffer.wrap(length).getChar()))
            .ifPresent(bytes -> adopt(first, bytes));
      }
    }
    awaited.removeIf(known::contains);
    awaited.headSet(solved.end() - Window.MAX_SYMBOLS).clear();
    known.headSet(solved.end() - Window.MAX_SYMBOLS).clear();
    standIns.headMap(latestPicture - KEPT_PICTURES).clear();
  }

  private void adopt(long first, byte[] bytes) {
    known.add(first);
    Description.read(bytes)
        .ifPresent(
            description -> {
              awaited.add(first + (bytes.length + symbolBytes - 1) / symbolBytes);
              long picture =
                  latestPicture
                      - Math.floorMod(
                          latestPicture - description.picture(), 1 << Message.PICTURE_BITS);
              parser
                  .parse(description.unit())
                  .ifPresent(
                      parsed ->
                          standIns
                              .computeIfAbsent(picture, unused -> new ArrayList<>())
                              .add(
                                  new StandIn(
                                      description.unit(),
                                      parsed.slice().firstMb(),
                                      parsed.slice().endMb())));
            });
  }

  @Override
  public List<StandIn> forPicture(long number) {
    return List.copyOf(standIns.getOrDefault(number, List.of()));
  }

  @Override
  public int takeExtractedBits() {
    int bits = extractedBits;
    extractedBits = 0;
    return bits;
  }
}
