package io.mendcast.lab.report;

import io.mendcast.video.Picture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture with a caption, kept as PNG so that the picture itself may be reused. */
public final class SampleFrame {
  /** The weights of red and blue in luma. Players assume BT.709 for HD, and BT.601 below it. */
  private record Matrix(double red, double blue) {
    static Matrix of(Picture picture) {
      return picture.height() >= 720 ? new Matrix(0.2126, 0.0722) : new Matrix(0.299, 0.114);
    }

    int rgb(byte luma, byte cb, byte cr) {
      double y = ((luma & 255) - 16) / 219.0;
      double r = y + (1 - red) * ((cr & 255) - 128) / 112.0;
      double b = y + (1 - blue) * ((cb & 255) - 128) / 112.0;
      double g = (y - red * r - blue * b) / (1 - red - blue);
      return level(r) << 16 | level(g) << 8 | level(b);
    }

    private static int level(double share) {
      return (int) Math.round(255 * Math.max(0, Math.min(1, share)));
    }
  }

  private final String caption;
  private final byte[] png;

  public SampleFrame(Picture picture, String caption) {
    this.caption = caption;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(toRgb(picture), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    png = bytes.toByteArray();
  }

  String toHtml() {
    return Markup.format(
        "<figure><img alt='%s' src='data:image/png;base64,%s'><figcaption>%1$s</figcaption></figure>\n",
        caption, Base64.getEncoder().encodeToString(png));
  }

  private static BufferedImage toRgb(Picture picture) {
    int width = picture.width();
    Matrix matrix = Matrix.of(picture);
    BufferedImage image = new BufferedImage(width, picture.height(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < width; x++) {
        int chroma = y / 2 * (width / 2) + x / 2;
        image.setRGB(
            x,
            y,
            matrix.rgb(picture.luma()[y * width + x], picture.cb()[chroma], picture.cr()[chroma]));
      }
    }
    return image;
  }
}
