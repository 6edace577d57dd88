package io.mendcast.video;

import io.mendcast.video.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Opens video inputs. Whatever they store becomes 8-bit 4:2:0 of even size. */
public final class Sources {
  private Sources() {}

  /** Opens an input, with notices on standard error. */
  public static VideoSource open(SourceSpec spec) throws IOException {
    return open(spec, notice -> System.err.println("mendcast: " + notice));
  }

  /** Opens an input. {@code notices} hears once of each thing that is lost or assumed. */
  public static VideoSource open(SourceSpec spec, Consumer<String> notices) throws IOException {
    if (spec.loop() && !spec.isRepeatable() && !spec.isCamera() && !spec.isUrl()) {
      throw new IllegalArgumentException(spec.name() + " can be read only once, so it cannot loop");
    }
    Set<String> told = new HashSet<>();
    return new Playback(
        spec,
        new SourceOpener(
            spec,
            notice -> {
              if (told.add(notice)) {
                notices.accept(spec.name() + ": " + notice);
              }
            }));
  }

  /** An input's video as it is coded, in MPEG-TS. It needs ffmpeg. */
  public static InputStream openTransportStream(SourceSpec spec, Consumer<String> notices)
      throws IOException {
    if (spec.isRepeatable()) {
      InputFile.open(spec.input()).close();
    }
    return new FfmpegOutput(
        new FfmpegCommand("ffmpeg", System.getProperty("os.name"), spec).toTransportStream(),
        spec.isCamera(),
        notices);
  }
}
