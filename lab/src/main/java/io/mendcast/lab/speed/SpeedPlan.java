package io.mendcast.lab.speed;

import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * How much to measure.
 *
 * @param profile that of both our encoder and x264
 * @param repeats timed runs of each coder, of which the fastest counts
 * @param warmUp how long each of our coders runs on each clip before it is timed
 */
public record SpeedPlan(List<Preset> presets, Profile profile, int repeats, Duration warmUp) {
  public SpeedPlan {
    if (repeats < 1 || repeats > 1000) {
      throw new IllegalArgumentException("the number of repeats must be 1 to 1000");
    }
    if (presets.isEmpty()) {
      throw new IllegalArgumentException("name at least one preset");
    }
    presets = presets.stream().distinct().sorted().toList();
  }

  /** The counterpart of each of our presets, and veryfast, which all speeds are compared with. */
  List<String> x264Presets() {
    return Stream.of(Preset.values())
        .filter(preset -> preset == Preset.BALANCED || presets.contains(preset))
        .map(
            preset ->
                switch (preset) {
                  case FAST -> "superfast";
                  case BALANCED -> "veryfast";
                  case BEST -> "medium";
                })
        .toList();
  }
}
