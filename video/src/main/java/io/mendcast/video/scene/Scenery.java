package io.mendcast.video.scene;

/** The shaders of the landscape. x runs from 0 to {@link #PERIOD}, and y from 0 (top) to 1. */
final class Scenery {
  static final int PERIOD = 3;

  private static final int TREES_PER_UNIT = 22;
  private static final int FLOWERS_PER_UNIT = 30;
  private static final int[] PETALS = {0xffe8402f, 0xffffd84a, 0xfffdf6ec, 0xffb07be8};

  private final int scale;

  Scenery(int scale) {
    this.scale = scale;
  }

  int sky(double x, double y) {
    int clear =
        Colours.mix(Colours.mix(0xff1f58b0, 0xff86bde8, y / 0.3), 0xffffd9a8, (y - 0.24) / 0.26);
    double density = Noise.fractal(x, 3 * y + 5, 3, 5);
    int cloud = Colours.mix(0xfffff6ea, 0xffc4b6c8, (density - 0.64) * 5);
    return Colours.mix(clear, cloud, (density - 0.52) * 5);
  }

  int mountains(double x, double y) {
    double depth = y - 0.26 - 0.5 * Math.abs(Noise.fractal(x, 2, 2, 5) - 0.62);
    if (depth < 0) {
      return Colours.CLEAR;
    }
    double relief = Noise.fractal(x, y, 12, 4);
    double light = 0.5 + 6 * (relief - Noise.fractal(x + 0.006, y + 0.002, 12, 4));
    int rock = Colours.mix(0xff3a4470, 0xff9a8790, light);
    int snow = Colours.mix(0xff9fb2dc, 0xfffff3e4, light);
    int ground = Colours.mix(snow, rock, (y - 0.27 - 0.2 * relief) * 60);
    return edged(Colours.mix(ground, 0xffb4bdd0, (y - 0.44) * 3.5), depth);
  }

  int forest(double x, double y) {
    int colour = Colours.CLEAR;
    for (int rank = 0; rank < 4; rank++) {
      colour = Colours.over(tree((x + rank * 0.37) % PERIOD, y, rank), colour);
    }
    double depth = y - 0.665 - 0.05 * Noise.smooth(x, 7, 2);
    int field = Colours.mix(0xff6f9a3c, 0xffd8c45e, 2 * Noise.fractal(x, 6 * y, 5, 4) - 0.5);
    return Colours.over(edged(field, depth), colour);
  }

  private int tree(double x, double y, int rank) {
    int index = (int) (x * TREES_PER_UNIT);
    double centre = (index + 0.5) / TREES_PER_UNIT;
    double tip =
        0.49 + 0.032 * rank + 0.04 * Noise.at(index, rank) + 0.06 * Noise.smooth(centre, 3, 2);
    double halfWidth = (y - tip) * (0.2 + 0.12 * ((y - tip) * 70 % 1));
    double depth = halfWidth - Math.abs(x - centre);
    if (depth <= 0) {
      return Colours.CLEAR;
    }
    int needles =
        Colours.mix(0xff0f3327, 0xff4a8446, Noise.smooth(x, y, 120) * 0.6 + (x - centre) * 20);
    return edged(Colours.mix(needles, 0xff7f9fb0, 0.42 - 0.14 * rank), depth);
  }

  int meadow(double x, double y) {
    double blades = Noise.fractal(x, y / 5, 70, 2);
    double depth = y - 0.77 - 0.05 * Noise.smooth(x, 9, 2) - 0.025 * blades;
    int grass =
        Colours.mix(0xff1f4d1e, 0xff93c04a, 0.7 * blades + 0.5 * Noise.smooth(x, 2 * y, 7) - 0.1);
    return Colours.over(flower(x, y), Colours.over(edged(grass, depth), fence(x, y)));
  }

  private int fence(double x, double y) {
    double post = Math.min(0.008 - Math.abs(x * 5 % 1 - 0.5) / 5, y - 0.725);
    double rails = 0.005 - Math.abs(Math.abs(y - 0.765) - 0.016);
    return edged(
        Colours.mix(0xffbfae96, 0xfffffaf0, Noise.smooth(x, 4 * y, 40)), Math.max(post, rails));
  }

  private int flower(double x, double y) {
    int column = (int) (x * FLOWERS_PER_UNIT);
    int row = (int) (y * FLOWERS_PER_UNIT);
    int kind = (int) (Noise.at(column, row) * 10);
    if (y < 0.84 || kind >= PETALS.length) {
      return Colours.CLEAR;
    }
    double dx = x - (column + 0.3 + 0.4 * Noise.at(row, column)) / FLOWERS_PER_UNIT;
    double dy = y - (row + 0.3 + 0.4 * Noise.at(column, -row)) / FLOWERS_PER_UNIT;
    double distance = Math.sqrt(dx * dx + 1.5 * dy * dy);
    return edged(
        Colours.mix(0xff6b4a12, PETALS[kind], distance * 300), 0.035 * (y - 0.72) - distance);
  }

  /** A striped balloon, in a box of 2.2 by 3.1 times its radius. */
  Layer.Shader balloon(double radius, int stripe, int otherStripe) {
    return (x, y) -> {
      double u = x / radius - 1.1;
      double v = y / radius - 1.1;
      double halfWidth = v < 0.6 ? Math.sqrt(Math.max(0, 1 - v * v)) : 0.8 - 0.75 * (v - 0.6);
      double envelope =
          Math.min(v < 0.6 ? 1 - Math.sqrt(u * u + v * v) : halfWidth - Math.abs(u), 1.35 - v);
      double gore =
          StrictMath.sin(9 * StrictMath.asin(Math.max(-1, Math.min(1, u / (halfWidth + 0.001)))));
      int cloth = Colours.mix(stripe, otherStripe, 0.5 + 3 * gore);
      int lit =
          Colours.mix(
              cloth, 0xff201838, 0.2 * ((u - 0.4) * (u - 0.4) + 0.5 * (v + 0.4) * (v + 0.4)));
      double basket = 0.16 - Math.max(Math.abs(u), 1.3 * Math.abs(v - 1.75));
      double ropes =
          Math.min(
              0.025 - Math.abs(Math.abs(u) - 0.14 - 0.3 * (1.65 - v)), 0.2 - Math.abs(v - 1.5));
      return Colours.over(
          edged(lit, envelope * radius), edged(0xff5c3a1c, Math.max(basket, ropes) * radius));
    };
  }

  /**
   * The colour at {@code depth} inside a shape, fading in over one sample so that edges are smooth.
   */
  private int edged(int colour, double depth) {
    return Colours.mix(Colours.CLEAR, colour, depth * scale);
  }

  /**
   * Smooth value noise from 0 to 1. It repeats along x with the scenery, so that layers have no
   * seam.
   */
  private static final class Noise {
    private Noise() {}

    /** Sums octaves, the coarsest of which has {@code cells} cells to a unit. */
    static double fractal(double x, double y, int cells, int octaves) {
      double sum = 0;
      double weights = 0;
      for (int octave = 0; octave < octaves; octave++) {
        double weight = 1.0 / (1 << octave);
        sum += weight * smooth(x, y + octave, cells << octave);
        weights += weight;
      }
      return sum / weights;
    }

    static double smooth(double x, double y, int cells) {
      int column = (int) (x * cells);
      int row = (int) (y * cells);
      int left = column % (cells * Scenery.PERIOD);
      int right = left + 1 == cells * Scenery.PERIOD ? 0 : left + 1;
      double across = x * cells - column;
      return ease(
          ease(at(left, row), at(right, row), across),
          ease(at(left, row + 1), at(right, row + 1), across),
          y * cells - row);
    }

    /** An unrelated value for each pair of integers. */
    static double at(int column, int row) {
      int hash = column * 0x2c1b3c6d + row * 0x297a2d39 + 0x5bd1e995;
      hash = (hash ^ hash >>> 15) * 0x45d9f3b;
      hash = (hash ^ hash >>> 13) * 0x45d9f3b;
      return (hash >>> 8) * 0x1p-24;
    }

    private static double ease(double from, double to, double share) {
      return from + (to - from) * share * share * (3 - 2 * share);
    }
  }
}
