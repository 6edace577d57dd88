package io.mendcast.lab.report;

import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSink;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A whole video in memory. Its pictures are shared between jobs, so nobody may change them. */
public record Clip(String name, VideoFormat format, List<Picture> pictures) {
  /** The rest of the heap is for the experiment. */
  private static final double MOST_OF_HEAP = 0.5;

  public static Clip load(String name, SourceSpec spec) throws IOException {
    try (VideoSource source = Sources.open(spec)) {
      Picture picture = source.format().newPicture();
      double mostPictures =
          MOST_OF_HEAP * Runtime.getRuntime().maxMemory() / (1.5 * picture.luma().length);
      List<Picture> pictures = new ArrayList<>();
      while (source.read(picture)) {
        if (pictures.size() >= mostPictures) {
          throw new IOException(
              name
                  + " does not fit in memory beyond "
                  + pictures.size()
                  + " pictures; use --frames, or raise -Xmx in JAVA_OPTS");
        }
        pictures.add(picture.copy());
      }
      if (pictures.isEmpty()) {
        throw new IOException(name + " has no pictures");
      }
      return new Clip(name, source.format(), List.copyOf(pictures));
    }
  }

  public int frames() {
    return pictures.size();
  }

  public double seconds() {
    return frames() / format.frameRate().perSecond();
  }

  /** The start of the clip, up to that many pictures. */
  public Clip first(int frames) {
    return new Clip(name, format, pictures.subList(0, Math.min(frames, frames())));
  }

  public void writeTo(Path y4m) throws IOException {
    try (VideoSink sink = Sinks.open(y4m.toString(), format)) {
      for (Picture picture : pictures) {
        sink.write(picture);
      }
    }
  }
}
