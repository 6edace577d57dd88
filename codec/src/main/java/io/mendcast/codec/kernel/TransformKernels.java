package io.mendcast.codec.kernel;

/** The 4x4 integer transform of H.264 8.5.12, on blocks laid out as in {@link Tile}. */
public class TransformKernels {
  TransformKernels() {}

  /**
   * Transforms the difference of two 8x8 blocks into the tile at {@code to}.
   *
   * @param deadZone the greatest magnitudes that count as zero, from {@link Tile#spread}
   * @return 16 bits for each block, the first lowest: its scan positions outside the dead zone
   */
  public long forward8x8(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      short[] tiles,
      int to,
      short[] deadZone) {
    long significant = 0;
    for (int block = 0; block < 4; block++) {
      int corner = at + (block & 1) * 4 + (block & 2) * 2 * stride;
      significant |=
          (long)
                  forward4x4(
                      source, prediction, corner, stride, tiles, to + Tile.corner(block), deadZone)
              << 16 * block;
    }
    return significant;
  }

  /** As {@link #forward8x8}, for one block. */
  public int forward4x4(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      short[] tiles,
      int to,
      short[] deadZone) {
    for (int y = 0; y < 4; y++) {
      int in = at + y * stride;
      int d0 = source[in] - prediction[in];
      int d1 = source[in + 1] - prediction[in + 1];
      int d2 = source[in + 2] - prediction[in + 2];
      int d3 = source[in + 3] - prediction[in + 3];
      int out = to + y * Tile.STRIDE;
      tiles[out] = (short) (d0 + d3 + d1 + d2);
      tiles[out + 1] = (short) (d0 + d3 - d1 - d2);
      tiles[out + 2] = (short) (d0 - d3 - 2 * (d1 - d2));
      tiles[out + 3] = (short) (2 * (d0 - d3) + d1 - d2);
    }
    for (int column = to; column < to + 4; column++) {
      int d0 = tiles[column];
      int d1 = tiles[column + 8];
      int d2 = tiles[column + 16];
      int d3 = tiles[column + 24];
      tiles[column] = (short) (d0 + d3 + d1 + d2);
      tiles[column + 8] = (short) (2 * (d0 - d3) + d1 - d2);
      tiles[column + 16] = (short) (d0 + d3 - d1 - d2);
      tiles[column + 24] = (short) (d0 - d3 - 2 * (d1 - d2));
    }
    int significant = 0;
    for (int i = 0; i < 16; i++) {
      int offset = Tile.offset(i);
      significant |= (deadZone[offset] - Math.abs(tiles[to + offset])) >>> 31 << i;
    }
    return significant;
  }

  /** Adds the inverse transform of a tile to an 8x8 block, and clears the tile. */
  public void inverse8x8(short[] tile, short[] samples, int at, int stride) {
    for (int block = 0; block < 4; block++) {
      inverse4x4(
          tile,
          Tile.corner(block),
          samples,
          at + (block & 1) * 4 + (block & 2) * 2 * stride,
          stride);
    }
  }

  /** As {@link #inverse8x8}, for one block. Sums wrap at 16 bits, which no legal stream reaches. */
  public void inverse4x4(short[] tile, int from, short[] samples, int at, int stride) {
    for (int row = from; row < from + 4 * Tile.STRIDE; row += Tile.STRIDE) {
      int e0 = tile[row] + tile[row + 1];
      int e1 = tile[row] - tile[row + 1];
      int e2 = (tile[row + 3] >> 1) - tile[row + 2];
      int e3 = tile[row + 3] + (tile[row + 2] >> 1);
      tile[row] = (short) (e0 + e3);
      tile[row + 1] = (short) (e1 + e2);
      tile[row + 2] = (short) (e1 - e2);
      tile[row + 3] = (short) (e0 - e3);
    }
    for (int x = 0; x < 4; x++) {
      int column = from + x;
      int g0 = tile[column] + tile[column + 16] + 32;
      int g1 = tile[column] - tile[column + 16] + 32;
      int g2 = (tile[column + 8] >> 1) - tile[column + 24];
      int g3 = tile[column + 8] + (tile[column + 24] >> 1);
      add(samples, at + x, g0 + g3);
      add(samples, at + x + stride, g1 + g2);
      add(samples, at + x + 2 * stride, g1 - g2);
      add(samples, at + x + 3 * stride, g0 - g3);
      tile[column] = 0;
      tile[column + 8] = 0;
      tile[column + 16] = 0;
      tile[column + 24] = 0;
    }
  }

  private static void add(short[] samples, int at, int scaledResidual) {
    samples[at] = Kernels.clip(samples[at] + ((short) scaledResidual >> 6));
  }
}
