package io.mendcast.resilience;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h263.PictureFormat;
import io.mendcast.codec.h263.PictureHeader;
import io.mendcast.resilience.chen.CutOffs;
import io.mendcast.resilience.lie.Variant;
import io.mendcast.video.FrameRate;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * What a receiver must know of an H.263 stream, as a picture message of binary data (Annex W) in
 * the picture header, which other decoders pass over. docs/schemes.md gives the layout.
 */
final class PictureLabel {
  private static final int VERSION = 1;
  private static final int PICTURE_MESSAGE = 14;
  private static final int FRAME_BYTES = 4;

  private static final List<Variant> VARIANTS =
      List.of(Variant.I, Variant.IP1, Variant.IP2, Variant.IP4, Variant.IP4E);

  private PictureLabel() {}

  static byte[] write(Marks marks, FrameRate rate, PictureFormat format) {
    BitWriter out = new BitWriter();
    out.write(3, VERSION);
    out.write(3, marks.variant().map(variant -> VARIANTS.indexOf(variant) + 1).orElse(0));
    out.flag(marks.cutOffs().isPresent());
    marks
        .cutOffs()
        .ifPresent(
            cutOffs -> {
              out.flag(marks.cutOffsVary());
              cutOffs.positions().forEach(position -> out.write(6, position - CutOffs.LOWEST));
            });
    FrameRate coded = fitting(rate);
    out.ue(coded.numerator() - 1);
    out.ue(coded.denominator() - 1);
    byte[] body = out.toBytes();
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

  /** If the header has a sound label, sets {@code marks} from it and returns the frame rate. */
  static Optional<FrameRate> read(PictureHeader header, Marks marks) {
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
      return Optional.of(readBody(BitReader.of(body), marks));
    } catch (SyntaxException damageThatPassedTheCheck) {
      return Optional.empty();
    }
  }

  private static FrameRate readBody(BitReader in, Marks marks) {
    if (in.read(3) != VERSION) {
      throw new UnsupportedStreamException(
          "the stream was made by a later release of Mendcast; upgrade to decode it");
    }
    int variant = SyntaxException.checkRange(in.read(3), 0, VARIANTS.size(), "variant");
    boolean watermarked = in.flag();
    boolean vary = watermarked && in.flag();
    CutOffs cutOffs =
        watermarked
            ? new CutOffs(
                Stream.generate(() -> CutOffs.LOWEST + in.read(6)).limit(CutOffs.KINDS).toList())
            : null;
    FrameRate rate =
        new FrameRate(in.ue(65_535, "frame rate") + 1, in.ue(65_535, "frame rate") + 1);
    marks.setVariant(variant == 0 ? null : VARIANTS.get(variant - 1));
    marks.setCutOffs(cutOffs, vary);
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
