package io.mendcast.app.console;

import io.mendcast.client.ShownFrame;
import io.mendcast.codec.DamageMap;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.Picture;
import io.mendcast.video.PictureSize;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One picture as the page reads it: width, height, macroblock columns and rows in 16 bits each, a
 * byte that is 1 if it is frozen, a byte that is 1 for full range, the H.273 matrix in a byte, the
 * sample aspect ratio as a float, the planes of I420, and for each macroblock six bytes: its
 * outcome, with 4 added if it carries hidden data and 8 if it has a {@link DamageMap.Origin}, and
 * that origin in 8, 16 and 16 bits.
 */
final class Tile {
  private static final int FROZEN_AT = 8;
  private static final int HEADER_BYTES = 15;

  private static final int MACROBLOCK_BYTES = 6;
  private static final DamageMap.Origin NOWHERE = new DamageMap.Origin(0, 0, 0);

  private Tile() {}

  static byte[] blank() {
    return new byte[HEADER_BYTES];
  }

  static byte[] of(ShownFrame frame) {
    return of(frame.picture(), frame.display(), frame.frozen(), frame.damage());
  }

  static byte[] of(
      Picture picture, DisplayInfo display, boolean frozen, @Nullable DamageMap damage) {
    int macroblocks = damage == null ? 0 : damage.size();
    int columns = damage == null ? 1 : damage.widthInMbs();
    ByteBuffer tile =
        ByteBuffer.allocate(
                HEADER_BYTES
                    + picture.luma().length
                    + 2 * picture.cb().length
                    + MACROBLOCK_BYTES * macroblocks)
            .putShort((short) picture.width())
            .putShort((short) picture.height())
            .putShort((short) columns)
            .putShort((short) (macroblocks / columns))
            .put((byte) (frozen ? 1 : 0))
            .put((byte) (display.fullRange() ? 1 : 0))
            .put((byte) display.matrixAt(new PictureSize(picture.width(), picture.height())))
            .putFloat((float) display.sampleAspect())
            .put(picture.luma())
            .put(picture.cb())
            .put(picture.cr());
    for (int mb = 0; damage != null && mb < macroblocks; mb++) {
      Optional<DamageMap.Origin> origin = damage.origin(mb);
      tile.put(
          (byte) (code(damage, mb) | (damage.isHost(mb) ? 4 : 0) | (origin.isPresent() ? 8 : 0)));
      DamageMap.Origin from = origin.orElse(NOWHERE);
      tile.put((byte) from.picturesLater())
          .putShort((short) from.firstMb())
          .putShort((short) from.endMb());
    }
    return tile.array();
  }

  static byte[] frozen(byte[] tile) {
    byte[] copy = tile.clone();
    copy[FROZEN_AT] = 1;
    return copy;
  }

  private static byte code(DamageMap damage, int mb) {
    return switch (damage.get(mb)) {
      case INTACT -> 0;
      case REPAIRED -> 1;
      case RECOVERED -> 2;
      case CONCEALED -> 3;
    };
  }
}
