package io.mendcast.lab.report;

import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The clips that an experiment may use, by name: a folder's Y4M files, or the test scene. */
public final class Clips {
  private static final String SUFFIX = ".y4m";
  private static final int SCENE_FRAMES = 300;

  private final Map<String, SourceSpec> inputs;
  private final String whatThereIs;

  private Clips(Map<String, SourceSpec> inputs, String whatThereIs) {
    this.inputs = inputs;
    this.whatThereIs = whatThereIs;
  }

  /** {@code frameLimit} is the most pictures to load of a clip, or 0 for all. */
  public static Clips in(Path folder, int frameLimit) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder of clips at " + folder);
    }
    Map<String, SourceSpec> inputs = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(SUFFIX)) {
          inputs.put(
              name.substring(0, name.length() - SUFFIX.length()),
              SourceSpec.of(file.toAbsolutePath().toString()).withFrameLimit(frameLimit));
        }
      }
    }
    if (inputs.isEmpty()) {
      throw new IOException(folder + " holds no " + SUFFIX + " file");
    }
    return new Clips(
        inputs, folder + " holds these Y4M files: " + String.join(", ", inputs.keySet()));
  }

  public static Clips testScene(String input, int frameLimit) {
    SourceSpec scene =
        SourceSpec.of(input).withFrameLimit(frameLimit == 0 ? SCENE_FRAMES : frameLimit);
    return new Clips(
        Map.of(SourceSpec.TEST_SCENE, scene), "name a folder of Y4M files with --clips");
  }

  /** Those of {@code preferred} that are here, or every clip if none is. */
  public List<String> preferring(List<String> preferred) {
    List<String> present = preferred.stream().filter(inputs::containsKey).toList();
    return present.isEmpty() ? List.copyOf(inputs.keySet()) : present;
  }

  /** Fails with the names of all that are missing, so that it can be asked before a long run. */
  public void require(List<String> names) throws IOException {
    List<String> missing = names.stream().filter(name -> !inputs.containsKey(name)).toList();
    if (!missing.isEmpty()) {
      throw new IOException("no clip named " + String.join(" or ", missing) + "; " + whatThereIs);
    }
  }

  public Clip load(String name) throws IOException {
    return Clip.load(name, input(name));
  }

  public SourceSpec input(String name) throws IOException {
    require(List.of(name));
    return Objects.requireNonNull(inputs.get(name));
  }
}
