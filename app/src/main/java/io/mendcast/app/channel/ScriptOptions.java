package io.mendcast.app.channel;

import io.mendcast.app.cli.FileGuard;
import io.mendcast.app.cli.TypedFile;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossPattern;
import io.mendcast.proxy.RateTrace;
import io.mendcast.proxy.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name files for the link to follow. */
public final class ScriptOptions {
  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description =
          "Change the link over time, by the steps, ramps, outages and loops in a YAML file.")
  private @Nullable Path scenario;

  @Option(
      names = "--rate-trace",
      paramLabel = "FILE",
      description = "Take the forward capacity from a Mahimahi trace.")
  private @Nullable Path forwardTrace;

  @Option(
      names = "--rate-trace-back",
      paramLabel = "FILE",
      description = "Take the backward capacity from a Mahimahi trace.")
  private @Nullable Path backwardTrace;

  @Option(
      names = "--replay-loss",
      paramLabel = "FILE",
      description = "Lose the packets that a file from --record-loss marks.")
  private @Nullable Path losses;

  /** The settings that the files start from; {@code usualLoss} is for a link without files. */
  public ChannelSettings settings(ChannelOptions channel, double usualLoss) {
    return files().isEmpty() ? channel.settings(usualLoss) : channel.settingsForScript();
  }

  public Script read(ChannelSettings initial) throws IOException {
    Map<Direction, RateTrace> traces = new EnumMap<>(Direction.class);
    if (forwardTrace != null) {
      traces.put(Direction.FORWARD, TypedFile.parse(forwardTrace, RateTrace::parse));
    }
    if (backwardTrace != null) {
      traces.put(Direction.BACKWARD, TypedFile.parse(backwardTrace, RateTrace::parse));
    }
    return new Script(
        scenario == null
            ? Map.of()
            : TypedFile.parse(scenario, text -> ScenarioFile.parse(text, initial)),
        traces,
        losses == null ? Map.of() : TypedFile.parse(losses, LossPattern::parse));
  }

  /** A guard that knows these files as inputs. */
  public FileGuard guard() {
    FileGuard guard = new FileGuard();
    files().forEach(guard::reads);
    return guard;
  }

  /** The link in words, such as "40 ms delay, following tunnel.yaml". */
  public String describe(ChannelSettings initial) {
    if (files().isEmpty()) {
      return initial.describe();
    }
    String start = initial.equals(ChannelSettings.CLEAN) ? "" : initial.describe() + ", ";
    return files().stream()
        .map(Path::toString)
        .collect(Collectors.joining(" and ", start + "following ", ""));
  }

  private List<Path> files() {
    return Stream.of(scenario, forwardTrace, backwardTrace, losses)
        .filter(Objects::nonNull)
        .toList();
  }
}
