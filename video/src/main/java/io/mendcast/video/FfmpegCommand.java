package io.mendcast.video;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The ffmpeg command line that turns an input into Y4M on standard output. */
final class FfmpegCommand {
  private FfmpegCommand() {}

  static List<String> of(SourceSpec spec, String osName) {
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-loglevel", "error"));
    if (spec.isCamera()) {
      command.addAll(camera(spec, osName));
    } else {
      // The prefix keeps a name with a dash or a colon from being read as an option or a protocol.
      Collections.addAll(command, "-i", spec.isUrl() ? spec.input() : "file:" + spec.input());
    }
    PictureSize size = spec.size();
    if (size != null) {
      Collections.addAll(command, "-s", size.toString());
    }
    Collections.addAll(command, "-map", "0:v:0", "-pix_fmt", "yuv420p", "-f", "yuv4mpegpipe", "-");
    return command;
  }

  private static List<String> camera(SourceSpec spec, String osName) {
    List<String> options = new ArrayList<>(List.of("-framerate", spec.rateOr(null).toString()));
    PictureSize size = spec.size();
    if (size != null) {
      Collections.addAll(options, "-video_size", size.toString());
    }
    String device = spec.argument().orElse(spec.input().startsWith("/") ? spec.input() : "0");
    if (osName.startsWith("Mac")) {
      Collections.addAll(options, "-f", "avfoundation", "-i", device + ":none");
    } else if (osName.startsWith("Windows")) {
      Collections.addAll(options, "-f", "dshow", "-i", "video=" + device);
    } else {
      Collections.addAll(
          options, "-f", "v4l2", "-i", device.matches("\\d+") ? "/dev/video" + device : device);
    }
    return options;
  }
}
