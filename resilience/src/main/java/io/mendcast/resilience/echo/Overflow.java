package io.mendcast.resilience.echo;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.UserData;
import io.mendcast.link.fec.EncodingWindow;
import io.mendcast.link.math.Checksum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What a picture's slices had no room to hide, as an SEI message of unregistered user data.
 * docs/reference/schemes.md gives the layout.
 *
 * @param picture the low 6 bits of its picture's number
 * @param windowEnd the low 12 bits of the number of the first symbol after its picture
 * @param places of the latest slices that hide no message, and so cannot tell their own
 * @param part tells apart the messages of one picture
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Overflow(
    int picture,
    int windowEnd,
    int windowCode,
    int part,
    int symbolBytes,
    List<Place> places,
    byte[] repair) {
  /** Where the description of the slice with this {@link #fingerprint} begins. */
  record Place(int picture, int symbol, int fingerprint) {}

  static final int MAX_PLACES = 100;
  static final int MAX_PARTS = 128;

  private static final byte[] UUID = HexFormat.of().parseHex("e3c80a57f49b4d26a1d9723e6cb58f10");
  private static final int VERSION = 1;
  private static final int FINGERPRINT_BITS = 21;
  private static final int CHECK_BYTES = 3;

  static int fingerprint(byte[] slice) {
    CRC32 crc = new CRC32();
    crc.update(slice);
    return (int) crc.getValue() >>> Integer.SIZE - FINGERPRINT_BITS;
  }

  /** No slice starts at such a macroblock, so no hidden message has these keys. */
  static int firstKey(int windowEnd, int picture, int part) {
    return Message.firstKey(windowEnd, picture, -1 - 16 * part);
  }

  byte[] toUnit() {
    BitWriter out = new BitWriter();
    out.write(3, VERSION);
    out.write(Message.PICTURE_BITS, picture & 63);
    out.write(Message.SYMBOL_BITS, windowEnd & 0xFFF);
    out.write(3, windowCode);
    out.write(8, symbolBytes);
    out.ue(part);
    out.ue(places.size());
    int before = picture;
    for (Place place : places) {
      out.se(place.picture - before);
      out.write(Message.SYMBOL_BITS, place.symbol & 0xFFF);
      out.write(FINGERPRINT_BITS, place.fingerprint);
      before = place.picture;
    }
    byte[] front = out.toBytes();
    byte[] body = Arrays.copyOf(front, front.length + repair.length + CHECK_BYTES);
    System.arraycopy(repair, 0, body, front.length, repair.length);
    Checksum.seal(body, CHECK_BYTES);
    return UserData.toUnit(UUID, body);
  }

  /** Empty for any other SEI, for a damaged one, and for one of a later version. */
  static Optional<Overflow> read(byte[] unit) {
    try {
      return UserData.find(unit, UUID)
          .filter(body -> body.length > CHECK_BYTES && Checksum.isSealed(body, CHECK_BYTES))
          .flatMap(Overflow::parse);
    } catch (SyntaxException malformed) {
      return Optional.empty();
    }
  }

  private static Optional<Overflow> parse(byte[] body) {
    BitReader in = BitReader.of(body);
    if (in.read(3) != VERSION) {
      return Optional.empty();
    }
    int picture = in.read(Message.PICTURE_BITS);
    int windowEnd = in.read(Message.SYMBOL_BITS);
    int windowCode = in.read(3);
    int symbolBytes =
        SyntaxException.checkRange(in.read(8), Description.symbolBytes(1), 128, "symbol size");
    int part = in.ue(MAX_PARTS, "part");
    List<Place> places = new ArrayList<>();
    int of = picture;
    for (int left = in.ue(MAX_PLACES, "places"); left > 0; left--) {
      of += in.se();
      places.add(new Place(of & 63, in.read(Message.SYMBOL_BITS), in.read(FINGERPRINT_BITS)));
    }
    int end = body.length - CHECK_BYTES;
    int start =
        SyntaxException.checkRange(
            (in.position() + 7) / 8,
            Math.max(0, end - EncodingWindow.MAX_SYMBOLS / 4 * symbolBytes),
            end,
            "repair");
    return Optional.of(
        new Overflow(
            picture,
            windowEnd,
            windowCode,
            part,
            symbolBytes,
            places,
            Arrays.copyOfRange(body, start, end)));
  }
}
