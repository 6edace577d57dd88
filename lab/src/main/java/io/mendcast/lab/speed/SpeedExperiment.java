package io.mendcast.lab.speed;

import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Progress;
import io.mendcast.video.Picture;
import io.mendcast.video.Sinks;
import io.mendcast.video.VideoSink;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Compares our coders with x264 and ffmpeg, clip after clip. */
public final class SpeedExperiment {
  /** Used if the folder has them. */
  public static final List<String> USUAL_CLIPS =
      List.of("bunny_720p", "foreman_cif", "bikes_640x272");

  private final SpeedPlan plan;
  private final Peers peers;
  private final List<ClipResult> results = new ArrayList<>();

  public SpeedExperiment(SpeedPlan plan) {
    this(plan, Peers.find());
  }

  SpeedExperiment(SpeedPlan plan, Peers peers) {
    this.plan = plan;
    this.peers = peers;
  }

  /** What cannot be compared on this machine, in words for the user. */
  public List<String> notices() {
    return peers.notices();
  }

  /** {@code progressOf} makes the display for a given number of steps. */
  public void measure(Clip clip, IntFunction<Progress> progressOf) throws IOException {
    try (TempFile y4m = new TempFile(".y4m")) {
      List<Contender> encoders = new ArrayList<>();
      plan.presets().forEach(preset -> encoders.add(new OurEncoder(preset, plan.profile())));
      if (peers.x264().isPresent()) {
        write(clip, y4m.path());
        for (String preset : plan.x264Presets()) {
          encoders.add(new X264(peers.x264().get(), preset, plan.profile(), y4m.path()));
        }
      }
      ClipTrial trial = new ClipTrial(clip, encoders, peers.ffmpeg(), plan);
      try (Progress progress = progressOf.apply(trial.steps())) {
        results.add(trial.run(progress));
      }
    }
  }

  public SpeedReport report() {
    return new SpeedReport(List.copyOf(results), plan, peers);
  }

  /** x264 gets a copy of the very pictures that we code, whatever the clip's file held. */
  private static void write(Clip clip, Path file) throws IOException {
    try (VideoSink sink = Sinks.open(file.toString(), clip.format())) {
      for (Picture picture : clip.pictures()) {
        sink.write(picture);
      }
    }
  }
}
