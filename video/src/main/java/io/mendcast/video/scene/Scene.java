package io.mendcast.video.scene;

import java.util.Arrays;
import java.util.List;

/** Moves the layers of the test scene and flattens them into pictures. Not thread-safe. */
public final class Scene {
  /** Part of the landscape. Nearer ones take a greater share of the camera's pan. */
  private record Band(Layer layer, double top, double parallax) {}

  /** Speed is in scene heights a second, and the phase is where on its way it starts. */
  private record Balloon(Layer layer, double top, double speed, double phase) {}

  private static final double BALLOON_MARGIN = 0.3;
  private static final int HAZE = Colours.toYcbcr(0xffb4bdd0);

  private final int height;
  private final int[][] canvas;
  private final List<Band> bands;
  private final List<Balloon> balloons;

  public Scene(int width, int height) {
    this.height = height;
    canvas = new int[height][width];
    Scenery scenery = new Scenery(height);
    bands =
        List.of(
            band(0, 0.56, 0.1, scenery::sky),
            band(0.25, 0.72, 0.22, scenery::mountains),
            band(0.48, 0.86, 0.5, scenery::forest),
            band(0.72, 1, 1, scenery::meadow));
    balloons =
        List.of(
            new Balloon(balloon(scenery, 0.04, 0xff7a3fc8, 0xffffe9f2), 0.12, 0.05, 0.85),
            new Balloon(balloon(scenery, 0.07, 0xff0fa3a3, 0xfffff8e8), 0.36, -0.11, 0.7),
            new Balloon(balloon(scenery, 0.125, 0xffe3342b, 0xffffcf3a), 0.15, 0.16, 0.3));
  }

  /** Fills the planes of a 4:2:0 picture. */
  public void draw(double seconds, byte[] luma, byte[] cb, byte[] cr) {
    // Soft edges let the canvas through, and must not show the frame before.
    for (int[] row : canvas) {
      Arrays.fill(row, HAZE);
    }
    double pan = 0.24 * seconds + 0.15 * StrictMath.sin(0.8 * seconds);
    for (Band band : bands) {
      band.layer.tile(canvas, pan * band.parallax * height, (int) (band.top * height));
    }
    double way = (double) canvas[0].length / height + BALLOON_MARGIN;
    for (Balloon balloon : balloons) {
      double laps = balloon.phase + balloon.speed * seconds / way;
      double left = (laps - Math.floor(laps)) * way - BALLOON_MARGIN;
      double top = balloon.top + 0.09 * StrictMath.sin(7 * balloon.speed * seconds + balloon.phase);
      balloon.layer.draw(canvas, left * height, (int) (top * height));
    }
    flatten(luma, cb, cr);
  }

  private Band band(double top, double bottom, double parallax, Layer.Shader shader) {
    return new Band(new Layer(height, Scenery.PERIOD, top, bottom, shader), top, parallax);
  }

  private Layer balloon(Scenery scenery, double radius, int stripe, int otherStripe) {
    return new Layer(
        height, 2.2 * radius, 0, 3.1 * radius, scenery.balloon(radius, stripe, otherStripe));
  }

  private void flatten(byte[] luma, byte[] cb, byte[] cr) {
    int width = canvas[0].length;
    for (int y = 0; y < height; y++) {
      int[] row = canvas[y];
      for (int x = 0; x < width; x++) {
        luma[y * width + x] = (byte) (row[x] >> 16);
      }
      for (int x = 0; y % 2 == 1 && x < width; x += 2) {
        int mean = Colours.blend(canvas[y - 1][x], row[x], 128);
        int at = y / 2 * (width / 2) + x / 2;
        cb[at] = (byte) (mean >> 8);
        cr[at] = (byte) mean;
      }
    }
  }
}
