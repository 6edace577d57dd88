package io.mendcast.lab.speed;

import io.mendcast.codec.Concealment;
import io.mendcast.lab.report.Clip;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Scores a coded clip, and times decoders on it. */
final class Decoding {
  /** About half a second of work for ffmpeg. */
  private static final double TIMED_SAMPLES = 4e8;

  private static final int MOST_COPIES = 50;
  private static final Pattern FFMPEG_SECONDS = Pattern.compile("bench: .*rtime=(\\d+\\.\\d+)s");

  private final Clip clip;
  private final byte[] stream;

  Decoding(Clip clip, byte[] stream) {
    this.clip = clip;
    this.stream = stream;
  }

  /** The mean luma PSNR of the decoded pictures. */
  double psnr() throws IOException {
    Picture decoded = clip.format().newPicture();
    double sum = 0;
    try (VideoSource source = open(stream)) {
      for (Picture original : clip.pictures()) {
        if (!source.read(decoded)) {
          throw new IOException("a stream of " + clip.name() + " decodes to too few pictures");
        }
        sum += Quality.psnrY(original, decoded);
      }
    }
    return sum / clip.frames();
  }

  /** Enough copies of the stream that a decoder's start-up does not count. */
  int copies() {
    double samples = (double) clip.frames() * clip.format().width() * clip.format().height();
    return (int) Math.min(MOST_COPIES, Math.ceil(TIMED_SAMPLES / samples));
  }

  double ourFramesPerSecond(int copies) throws IOException {
    byte[] repeated = repeated(copies);
    Picture decoded = clip.format().newPicture();
    long frames = 0;
    long start = System.nanoTime();
    try (VideoSource source = open(repeated)) {
      while (source.read(decoded)) {
        frames++;
      }
    }
    return frames * 1e9 / (System.nanoTime() - start);
  }

  /** By ffmpeg's own clock, which starts once it has loaded and has probed the file. */
  double ffmpegFramesPerSecond(Tool ffmpeg, int copies) throws IOException {
    try (TempFile file = new TempFile(".264")) {
      Files.write(file.path(), repeated(copies));
      List<String> arguments = new ArrayList<>(List.of("-nostdin", "-nostats", "-benchmark"));
      Collections.addAll(arguments, "-threads", "1", "-filter_threads", "1", "-f", "h264");
      Collections.addAll(arguments, "-i", "file:" + file.path(), "-f", "null", "-");
      double seconds = ffmpeg.measure(arguments, FFMPEG_SECONDS);
      return seconds > 0 ? (double) copies * clip.frames() / seconds : Double.NaN;
    }
  }

  private byte[] repeated(int copies) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int copy = 0; copy < copies; copy++) {
      out.writeBytes(stream);
    }
    return out.toByteArray();
  }

  private static VideoSource open(byte[] stream) throws IOException {
    return Coders.openFile(new ByteArrayInputStream(stream), Concealment.MOTION);
  }
}
