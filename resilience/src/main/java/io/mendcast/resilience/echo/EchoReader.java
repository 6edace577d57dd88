package io.mendcast.resilience.echo;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.link.fec.AduAssembler;
import io.mendcast.link.fec.EncodingWindow;
import io.mendcast.resilience.RecoveredSlice;
import io.mendcast.resilience.SliceRecovery;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The receiver's half: enters the slices that arrive in the code, and solves for the others. */
final class EchoReader implements SliceRecovery {
  private static final int KEPT_PICTURES = 64;
  private static final int KEPT_UNITS = 1024;

  private final SliceParser parser = new SliceParser();

  /** What each unit that has been read told, by its bytes. */
  private final Map<ByteBuffer, Told> seen = new LinkedHashMap<>();

  /** Slices that hide no message, and the places that no slice has come for, by fingerprint. */
  private final Map<Integer, byte[]> silentSlices = new LinkedHashMap<>();

  private final Map<Integer, Overflow.Place> emptyPlaces = new LinkedHashMap<>();
  private final Map<ByteBuffer, Boolean> damaged = new LinkedHashMap<>();
  private final NavigableMap<Long, List<RecoveredSlice>> recoveredSlices = new TreeMap<>();
  private final Map<Integer, byte[]> keySlices = new HashMap<>();
  private @Nullable AduAssembler code;
  private int keyId = -1;
  private long latestPicture;
  private int extractedBits;

  /** A unit's picture if it tells that, and its macroblocks that carry hidden data. */
  private record Told(Optional<Long> picture, BitSet hosts) {
    static final Told NOTHING = new Told(Optional.empty(), new BitSet());
  }

  @Override
  public Optional<Long> read(List<byte[]> units) {
    Optional<Long> number = Optional.empty();
    // An SEI's repair covers the slices after it, which had better be known by then.
    for (byte[] unit :
        units.stream().sorted(Comparator.comparing(each -> Nal.type(each) == Nal.SEI)).toList()) {
      // Key slices of a still picture repeat byte for byte, so they are read anew.
      Told told =
          switch (Nal.type(unit)) {
            case Nal.SLICE ->
                seen.computeIfAbsent(ByteBuffer.wrap(unit), unused -> readSlice(unit));
            case Nal.SEI -> seen.computeIfAbsent(ByteBuffer.wrap(unit), unused -> readSei(unit));
            case Nal.IDR_SLICE -> readSlice(unit);
            default -> Told.NOTHING;
          };
      number = told.picture.isPresent() ? told.picture : number;
    }
    Stream.of(seen, damaged, silentSlices, emptyPlaces).forEach(EchoReader::forgetOldest);
    return number;
  }

  private static void forgetOldest(Map<?, ?> map) {
    while (map.size() > KEPT_UNITS) {
      map.remove(map.keySet().iterator().next());
    }
  }

  @Override
  public void markHosts(List<byte[]> units, DamageMap damage) {
    units.forEach(
        unit ->
            seen.getOrDefault(ByteBuffer.wrap(unit), Told.NOTHING).hosts.stream()
                .filter(mb -> mb < damage.size())
                .forEach(damage::markHost));
  }

  @Override
  public boolean isDamaged(byte[] unit) {
    return damaged.containsKey(ByteBuffer.wrap(unit));
  }

  @Override
  public void readHeaders(List<byte[]> parameterSets) {
    parameterSets.forEach(parser::parse);
  }

  private Told readSlice(byte[] unit) {
    SliceParser.Parsed parsed = parser.parse(unit).filter(SliceParser.Parsed::whole).orElse(null);
    if (parsed == null) {
      damaged.put(ByteBuffer.wrap(unit), true);
      return Told.NOTHING;
    }
    if (parsed.slice().header().intra()) {
      int idrId = parsed.slice().header().picture().idrId();
      if (idrId != keyId) {
        keySlices.clear();
      }
      keyId = idrId;
      keySlices.put(parsed.slice().firstMb(), unit);
    } else {
      Parities parities = new Parities(parsed.mbs(), parsed.slice());
      Optional<Message> message = parities.find(Description.symbolBytes(parsed.mbs().count()));
      if (message.isPresent()) {
        return new Told(Optional.of(take(message.get(), unit, parsed)), parities.hosts());
      }
    }
    int fingerprint = Overflow.fingerprint(unit);
    silentSlices.put(fingerprint, unit);
    Overflow.Place place = emptyPlaces.remove(fingerprint);
    if (place != null && code != null) {
      place(place, code);
    }
    return Told.NOTHING;
  }

  private Told readSei(byte[] unit) {
    return Overflow.read(unit)
        .map(overflow -> new Told(Optional.of(take(overflow)), new BitSet()))
        .orElse(Told.NOTHING);
  }

  private void place(Overflow.Place place, AduAssembler records) {
    long symbol = records.unwrap(place.symbol(), Message.SYMBOL_BITS);
    byte[] unit = silentSlices.get(place.fingerprint());
    if (unit == null) {
      emptyPlaces.put(place.fingerprint(), place);
      records.await(symbol);
    } else {
      records.add(symbol, new Description(place.picture(), unit).toBytes());
    }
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

  private long take(Overflow overflow) {
    AduAssembler records = codeFor(overflow.symbolBytes());
    long picture = reach(overflow.picture());
    overflow.places().forEach(place -> place(place, records));
    records.addRepair(
        Message.window(
            records.unwrap(overflow.windowEnd(), Message.SYMBOL_BITS), overflow.windowCode()),
        Overflow.firstKey(overflow.windowEnd(), overflow.picture(), overflow.part()),
        overflow.repair());
    adoptSolved(records, picture, 0, 0);
    return picture;
  }

  private long take(Message message, byte[] unit, SliceParser.Parsed parsed) {
    AduAssembler records = codeFor(Description.symbolBytes(parsed.mbs().count()));
    extractedBits += 8 * Message.bytes(message.repair().length);
    long picture = reach(message.picture());
    if (message.layout() != null) {
      place(message.layout(), records);
    }

    Slice slice = parsed.slice();
    long symbol = records.unwrap(message.symbol(), Message.SYMBOL_BITS);
    records.addRepair(
        Message.window(symbol, message.windowCode()),
        Message.firstKey(symbol, message.picture(), slice.firstMb()),
        message.repair());
    if (message.detail() != Detail.NOTHING) {
      records.add(
          symbol, Description.of(unit, parsed, message.detail(), message.picture()).toBytes());
    }
    adoptSolved(records, picture, slice.firstMb(), slice.endMb());
    return picture;
  }

  private AduAssembler codeFor(int symbolBytes) {
    code = code != null && code.symbolBytes() == symbolBytes ? code : new AduAssembler(symbolBytes);
    return code;
  }

  private long reach(int pictureBits) {
    long picture = EncodingWindow.unwrap(pictureBits, Message.PICTURE_BITS, latestPicture);
    latestPicture = Math.max(latestPicture, picture);
    recoveredSlices.headMap(latestPicture - KEPT_PICTURES).clear();
    return picture;
  }

  /** The last of the repair symbols came from these macroblocks of picture {@code host}. */
  private void adoptSolved(AduAssembler records, long host, int firstMb, int endMb) {
    for (byte[] solved : records.takeSolved()) {
      Description description = Description.read(solved);
      long picture =
          latestPicture
              - Math.floorMod(latestPicture - description.picture(), 1 << Message.PICTURE_BITS);
      DamageMap.Origin origin = new DamageMap.Origin((int) (host - picture), firstMb, endMb);
      parser
          .parse(description.unit())
          .ifPresent(
              parsed ->
                  recoveredSlices
                      .computeIfAbsent(picture, unused -> new ArrayList<>())
                      .add(
                          new RecoveredSlice(
                              description.unit(),
                              parsed.slice().firstMb(),
                              parsed.slice().endMb(),
                              origin)));
    }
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
