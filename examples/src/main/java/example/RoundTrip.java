package example;

import io.mendcast.api.Coding;
import io.mendcast.api.VideoReader;
import io.mendcast.api.VideoWriter;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Encodes a picture to a file, decodes it again, and compares the two. */
final class RoundTrip {
  private RoundTrip() {}

  static double psnr(Picture picture, VideoFormat format, Path file) throws IOException {
    Coding coding = Coding.defaults().bitrate(500_000);
    try (VideoWriter writer = VideoWriter.open(Files.newOutputStream(file), format, coding)) {
      writer.write(picture);
    }
    try (VideoSource source = VideoReader.open(Files.newInputStream(file))) {
      Picture decoded = source.format().newPicture();
      return source.read(decoded) ? Quality.psnrY(picture, decoded) : Double.NaN;
    }
  }
}
