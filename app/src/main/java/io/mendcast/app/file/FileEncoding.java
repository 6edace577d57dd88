package io.mendcast.app.file;

import io.mendcast.api.VideoWriter;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.util.Locale;

/** Keeps the figures of an encoding for its summary. */
final class FileEncoding {
  private final VideoFormat format;
  private final VideoWriter writer;
  private final Picture reconstruction;
  private long frames;
  private long codingNanos;
  private double psnrSum;

  FileEncoding(VideoFormat format, VideoWriter writer) {
    this.format = format;
    this.writer = writer;
    reconstruction = format.newPicture();
  }

  /** Codes a picture and returns what a decoder will show, valid until the next call. */
  Picture add(Picture picture) throws IOException {
    long startNanos = System.nanoTime();
    writer.write(picture);
    codingNanos += System.nanoTime() - startNanos;
    writer.copyReconstruction(reconstruction);
    psnrSum += Quality.psnrY(picture, reconstruction);
    frames++;
    return reconstruction;
  }

  /** Ends the stream. */
  String finish() throws IOException {
    writer.close();
    return String.format(
        Locale.ROOT,
        "encoded %d frames of %s: %.1f kbit/s, luma PSNR %.2f dB, %.1f frames/s",
        frames,
        format.size(),
        writer.bytes() * 8e-3 * format.frameRate().perSecond() / frames,
        psnrSum / frames,
        frames * 1e9 / codingNanos);
  }
}
