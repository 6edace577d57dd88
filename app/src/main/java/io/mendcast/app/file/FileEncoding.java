package io.mendcast.app.file;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** Writes an encoder's output as a bare stream, and keeps the figures for a summary. */
final class FileEncoding {
  private final VideoFormat format;
  private final Codec codec;
  private final VideoEncoder encoder;
  private final OutputStream out;
  private final Picture reconstruction;
  private long frames;
  private long bytes;
  private long codingNanos;
  private double psnrSum;

  FileEncoding(VideoFormat format, Codec codec, VideoEncoder encoder, OutputStream out) {
    this.codec = codec;
    this.format = format;
    this.encoder = encoder;
    this.out = out;
    reconstruction = format.newPicture();
  }

  /** Codes a picture and returns what a decoder will show, valid until the next call. */
  Picture add(Picture picture) throws IOException {
    long startNanos = System.nanoTime();
    List<CodedPart> parts = encoder.encode(picture);
    codingNanos += System.nanoTime() - startNanos;
    write(parts);
    encoder.copyReconstruction(reconstruction);
    psnrSum += Quality.psnrY(picture, reconstruction);
    frames++;
    return reconstruction;
  }

  void finish() throws IOException {
    write(encoder.flush());
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "encoded %d frames of %s: %.1f kbit/s, luma PSNR %.2f dB, %.1f frames/s",
        frames,
        format.size(),
        bytes * 8e-3 * format.frameRate().perSecond() / frames,
        psnrSum / frames,
        frames * 1e9 / codingNanos);
  }

  private void write(List<CodedPart> parts) throws IOException {
    for (CodedPart part : parts) {
      byte[] framed = Coders.frame(codec, encoder, part);
      out.write(framed);
      bytes += framed.length;
    }
  }
}
