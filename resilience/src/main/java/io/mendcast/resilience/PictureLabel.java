package io.mendcast.resilience;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.codec.h263.syntax.PictureHeader;
import io.mendcast.video.FrameRate;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What a receiver must know of an H.263 stream, as a picture message of binary data (Annex W) in
 * the picture header, which other decoders pass over. docs/reference/schemes.md gives the layout.
 */
public final class PictureLabel {
  private static final int VERSION = 1;
  private static final int PICTURE_MESSAGE = 14;
  private static final int FRAME_BYTES = 4;

  private static final int MAX_BODY_BYTES = 12;

  /** The fields of later schemes follow the frame rate, where earlier releases stop reading. */
  private static final int FIELDS_BEFORE_RATE = 2;

  final List<LabelField> fields = Schemes.newLabelFields();

  PictureLabel() {}

  public <F extends LabelField> F field(Class<F> kind) {
    return fields.stream().filter(kind::isInstance).map(kind::cast).findFirst().orElseThrow();
  }

  byte[] write(FrameRate rate, PictureFormat format) {
    BitWriter out = new BitWriter();
    out.write(3, VERSION);
    fields.stream().limit(FIELDS_BEFORE_RATE).forEach(field -> field.write(out));
    FrameRate coded = fitting(rate);
    out.ue(coded.numerator() - 1);
    out.ue(coded.denominator() - 1);
    fields.stream().skip(FIELDS_BEFORE_RATE).forEach(field -> field.write(out));
    byte[] body = out.toBytes();
    if (body.length > MAX_BODY_BYTES) {
      throw new IllegalArgumentException(
          "these schemes and this frame rate do not fit one H.263 picture message");
    }
    return ByteBuffer.allocate(FRAME_BYTES + body.length)
        .put((byte) (PICTURE_MESSAGE << 4 | body.length + 3))
        .put((byte) 0)
        .put(body)
        .putShort(check(body, format))
        .array();
  }

  /** A message has room for a numerator and a denominator of 16 bits each. */
  private static FrameRate fitting(FrameRate rate) {
    double excess = Math.max(1, Math.max(rate.numerator(), rate.denominator()) / 65_535.0);
    return new FrameRate(
        (int) Math.max(1, Math.round(rate.numerator() / excess)),
        (int) Math.max(1, Math.round(rate.denominator() / excess)));
  }

  /** If the header has a sound label, sets the fields from it and returns the frame rate. */
  Optional<FrameRate> read(PictureHeader header) {
    byte[] message = header.supplement();
    if (message.length <= FRAME_BYTES
        || (message[0] & 0xFF) != (PICTURE_MESSAGE << 4 | message.length - 1)) {
      return Optional.empty();
    }
    byte[] body = Arrays.copyOfRange(message, 2, message.length - 2);
    if (ByteBuffer.wrap(message).getShort(message.length - 2) != check(body, header.format())) {
      return Optional.empty();
    }
    try {
      return Optional.of(readBody(BitReader.of(body)));
    } catch (SyntaxException damageThatPassedTheCheck) {
      return Optional.empty();
    }
  }

  private FrameRate readBody(BitReader in) {
    if (in.read(3) != VERSION) {
      throw new UnsupportedStreamException(
          "the stream was made by a later release of Mendcast; upgrade to decode it");
    }
    List<Runnable> adoptions = new ArrayList<>();
    fields.stream().limit(FIELDS_BEFORE_RATE).forEach(field -> adoptions.add(field.parse(in)));
    FrameRate rate =
        new FrameRate(in.ue(65_535, "frame rate") + 1, in.ue(65_535, "frame rate") + 1);
    fields.stream().skip(FIELDS_BEFORE_RATE).forEach(field -> adoptions.add(field.parse(in)));
    adoptions.forEach(Runnable::run);
    return rate;
  }

  /** The last bit is set, so that zeros after it cannot complete a start code. */
  private static short check(byte[] body, PictureFormat format) {
    CRC32 crc = new CRC32();
    crc.update(body);
    crc.update(
        ByteBuffer.allocate(6)
            .putShort((short) format.width())
            .putShort((short) format.height())
            .put((byte) format.clock())
            .put((byte) (format.slices() ? 1 : 0))
            .array());
    return (short) (crc.getValue() | 1);
  }
}
