package io.mendcast.client;

import io.mendcast.codec.DamageMap;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;

/** Paints the frame's number and how many of its slices came into the first samples. */
final class FakeDecoder implements VideoDecoder {
  static final int LOST = -1;

  /** P slices that start at macroblocks 0, 1 and 2. */
  private static final byte[] SLICE_HEADERS = {(byte) 0xC0, 0x50, 0x70};

  /** The frame of each call. */
  final List<Integer> calls = new ArrayList<>();

  /** Slices that were handed over with another frame's, or twice. */
  int misplaced;

  int amendments;
  int firstDecodable;
  IntPredicate refused = frame -> false;
  private final Picture picture = new Picture(16, 16);
  private boolean started;

  static byte[] slice(int frame, int index, int bytes) {
    byte[] unit = new byte[bytes];
    new Random(frame * 100L + index).nextBytes(unit);
    return ByteBuffer.wrap(unit)
        .put((byte) 0x41)
        .put(SLICE_HEADERS[index])
        .putShort((short) ~frame)
        .put((byte) ~index)
        .array();
  }

  static Picture picture(int frame, int slices) {
    Picture picture = new Picture(16, 16);
    ByteBuffer.wrap(picture.luma()).putShort((short) frame).put((byte) slices);
    return picture;
  }

  @Override
  public void readHeaders(List<byte[]> units) {}

  @Override
  public Optional<FrameRate> frameRate() {
    return Optional.empty();
  }

  @Override
  public boolean amend(int age, List<byte[]> units) {
    amendments++;
    return true;
  }

  @Override
  public Optional<DecodedPicture> decode(List<byte[]> units) {
    List<ByteBuffer> slices =
        units.stream().filter(u -> u[0] == 0x41 && u.length > 4).map(ByteBuffer::wrap).toList();
    int frame = slices.isEmpty() ? LOST : ~slices.get(0).getShort(2);
    if (refused.test(frame)) {
      throw new UnsupportedStreamException("CABAC");
    }
    long own =
        slices.stream().filter(s -> ~s.getShort(2) == frame).map(s -> s.get(4)).distinct().count();
    misplaced += slices.size() - (int) own;
    calls.add(frame);
    started |= frame >= firstDecodable;
    picture.copyFrom(picture(frame, (int) own));
    DamageMap damage = new DamageMap(1, 1);
    damage.fill(frame == LOST ? Outcome.CONCEALED : Outcome.INTACT);
    return started ? Optional.of(new DecodedPicture(picture, damage, 2)) : Optional.empty();
  }
}
