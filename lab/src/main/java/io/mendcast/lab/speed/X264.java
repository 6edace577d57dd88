package io.mendcast.lab.speed;

import io.mendcast.codec.Profile;
import io.mendcast.lab.report.Clip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** x264 as a live encoder, timed by its own clock. {@code y4m} holds the clip. */
record X264(Tool tool, String preset, Profile profile, Path y4m) implements Contender {
  static final String VERYFAST = "x264 veryfast";
  static final String MEDIUM = "x264 medium";
  static final String OPTIONS =
      "--tune zerolatency,psnr --threads 1 --slice-max-size "
          + SLICE_BYTES
          + " --keyint "
          + KEY_INTERVAL;

  private static final Pattern SPEED = Pattern.compile("encoded \\d+ frames, (\\d+\\.\\d+) fps");

  @Override
  public String name() {
    return "x264 " + preset;
  }

  @Override
  public Encoding encode(Clip clip, int kbps) throws IOException {
    try (TempFile out = new TempFile(".264")) {
      List<String> arguments = new ArrayList<>(List.of(OPTIONS.split(" ", -1)));
      Collections.addAll(arguments, "--preset", preset, "--bitrate", "" + kbps);
      Collections.addAll(arguments, "--vbv-maxrate", "" + kbps, "--vbv-bufsize", "" + kbps / 2);
      Collections.addAll(arguments, "--profile", profile.name().toLowerCase(Locale.ROOT));
      Collections.addAll(arguments, "--no-progress", "--demuxer", "y4m");
      Collections.addAll(arguments, "-o", out.path().toString(), y4m.toString());
      double framesPerSecond = tool.measure(arguments, SPEED);
      return new Encoding(Files.readAllBytes(out.path()), clip.frames() / framesPerSecond);
    }
  }
}
