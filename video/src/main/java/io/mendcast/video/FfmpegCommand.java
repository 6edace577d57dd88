package io.mendcast.video;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The ffmpeg command lines that read an input. */
record FfmpegCommand(String program, String osName, SourceSpec spec) {
  /** The capital passes over cover art. */
  private static final String VIDEO = "0:V:0";

  /** Writes Y4M to standard output. */
  List<String> toY4m(List<String> inputOptions, List<String> outputOptions) {
    List<String> command = reading(inputOptions);
    PictureSize size = spec.size();
    if (size != null) {
      Collections.addAll(command, "-vf", fitting(size));
    }
    if (spec.isCamera() && !capturesByV4l2()) {
      // avfoundation states the unit of its timestamps as its rate.
      Collections.addAll(command, "-r", spec.rateOr(null).toString());
    }
    command.addAll(outputOptions);
    Collections.addAll(command, "-pix_fmt", "yuv420p", "-f", "yuv4mpegpipe", "-");
    return command;
  }

  /** Lists the video's packets with their timestamps. */
  List<String> toPacketList() {
    List<String> command = reading(List.of());
    Collections.addAll(command, "-c", "copy", "-f", "framecrc", "-");
    return command;
  }

  /** Writes the video, not decoded, to standard output as MPEG-TS. */
  List<String> toTransportStream() {
    List<String> command =
        reading(
            spec.isCamera() && capturesByV4l2()
                ? List.of("-input_format", "h264")
                : spec.isUrl() ? List.of("-analyzeduration", "500000") : List.of());
    Collections.addAll(
        command, "-c", "copy", "-muxdelay", "0", "-flush_packets", "1", "-f", "mpegts", "-");
    return command;
  }

  boolean capturesByV4l2() {
    return !osName.startsWith("Mac") && !osName.startsWith("Windows");
  }

  private List<String> reading(List<String> inputOptions) {
    List<String> command =
        new ArrayList<>(
            List.of(program, "-nostdin", "-hide_banner", "-nostats", "-loglevel", "level+info"));
    command.addAll(inputOptions);
    // The prefix keeps a name with a dash or a colon from being read as an option or a protocol.
    command.addAll(
        spec.isCamera()
            ? camera()
            : List.of("-i", spec.isUrl() ? spec.input() : "file:" + spec.input()));
    Collections.addAll(command, "-map", VIDEO);
    return command;
  }

  /**
   * Where the sides keep their ratio, samples keep their shape. Otherwise they become square,
   * between black bars.
   */
  private static String fitting(PictureSize size) {
    return "scale='if(lt(abs(a*H/W-1),0.015),W,min(W,max(2,2*round(H*dar/2))))':'if(lt(abs(a*H/W-1),0.015),H,min(H,max(2,2*round(W/dar/2))))',pad=W:H:(ow-iw)/2:(oh-ih)/2"
        .replace("W", Integer.toString(size.width() & ~1))
        .replace("H", Integer.toString(size.height() & ~1));
  }

  private List<String> camera() {
    List<String> options = new ArrayList<>(List.of("-framerate", spec.rateOr(null).toString()));
    PictureSize size = spec.size();
    if (size != null) {
      Collections.addAll(options, "-video_size", size.toString());
    }
    String device = spec.argument().orElse(spec.input().startsWith("/") ? spec.input() : "0");
    if (capturesByV4l2()) {
      Collections.addAll(
          options, "-f", "v4l2", "-i", device.matches("\\d+") ? "/dev/video" + device : device);
    } else if (osName.startsWith("Mac")) {
      Collections.addAll(options, "-f", "avfoundation", "-i", device + ":none");
    } else {
      Collections.addAll(options, "-f", "dshow", "-i", "video=" + device);
    }
    return options;
  }
}
