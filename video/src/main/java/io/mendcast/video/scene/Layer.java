package io.mendcast.video.scene;

/** A picture with transparency that is drawn at any fraction of a sample sideways. */
final class Layer {
  /** Gives the premultiplied RGB colour at a point, whose unit is the height of the scene. */
  interface Shader {
    int colourAt(double x, double y);
  }

  private final int width;
  private final int[][] rows;
  private final int scale;
  private final int firstRow;
  private final Shader shader;
  private int shadedColumns;

  /** Covers the rectangle from (0, top) to (right, bottom), at {@code scale} samples to a unit. */
  Layer(int scale, double right, double top, double bottom, Shader shader) {
    this.scale = scale;
    this.shader = shader;
    width = Math.max(1, (int) (right * scale));
    firstRow = (int) (top * scale);
    rows = new int[(int) Math.ceil(bottom * scale) - firstRow][width + 1];
  }

  /** Draws the layer side by side with itself across the canvas, moved left by {@code scroll}. */
  void tile(int[][] canvas, double scroll, int top) {
    for (double left = -(scroll % width); left < canvas[0].length; left += width) {
      draw(canvas, left, top);
    }
  }

  void draw(int[][] canvas, double left, int top) {
    int origin = (int) Math.ceil(left);
    int weight = (int) (256 * (origin - left));
    int end = Math.min(canvas[0].length, origin + width);
    shadeUpTo(end - origin + 1);
    for (int y = Math.max(0, top); y < Math.min(canvas.length, top + rows.length); y++) {
      int[] source = rows[y - top];
      int[] target = canvas[y];
      for (int x = Math.max(0, origin); x < end; x++) {
        int near = source[x - origin];
        int far = source[x - origin + 1];
        if ((near | far) != Colours.CLEAR) {
          target[x] = Colours.over(Colours.blend(near, far, weight), target[x]);
        }
      }
    }
  }

  /** Shading is slow, so a column waits until it comes into view. The last repeats the first. */
  private void shadeUpTo(int columns) {
    for (int y = 0; y < rows.length && shadedColumns < columns; y++) {
      for (int x = shadedColumns; x < columns; x++) {
        rows[y][x] =
            Colours.toYcbcr(
                shader.colourAt((double) (x % width) / scale, (double) (firstRow + y) / scale));
      }
    }
    shadedColumns = Math.max(shadedColumns, columns);
  }
}
