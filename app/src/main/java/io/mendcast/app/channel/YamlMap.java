package io.mendcast.app.channel;

import io.mendcast.proxy.LineException;
import java.io.StringReader;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A YAML mapping whose refusals name their line. Values stay text, so YAML guesses no types and
 * builds no objects.
 */
final class YamlMap {
  private final Node node;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

  private YamlMap(Node node, String example) {
    this.node = node;
    if (!(node instanceof MappingNode mapping)) {
      throw refusal("write a key, a colon, a space and a value here, as in '" + example + "'");
    }
    for (NodeTuple entry : mapping.getValue()) {
      String key = entry.getKeyNode() instanceof ScalarNode word ? word.getValue() : "?";
      NodeTuple earlier = entries.put(key, entry);
      if (earlier != null) {
        throw refusal(
            key, "'" + key + "' is repeated; it is also on line " + line(earlier.getKeyNode()));
      }
    }
  }

  /** {@code example} is an entry to show if the document is no mapping. */
  static YamlMap parse(String text, String example) {
    Node root;
    try {
      root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
    } catch (MarkedYAMLException e) {
      throw syntaxError(text, e);
    } catch (YAMLException e) {
      throw new IllegalArgumentException("this cannot be read as YAML: " + e.getMessage(), e);
    }
    if (root == null) {
      throw new IllegalArgumentException("the file is empty; it needs at least '" + example + "'");
    }
    return new YamlMap(root, example);
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Refuses the first key that is not {@code allowed} in {@code place}. */
  void allowOnly(Collection<String> allowed, String place) {
    for (String key : entries.keySet()) {
      if (!allowed.contains(key)) {
        throw refusal(
            key,
            "'%s' is not a key of %s; use %s".formatted(key, place, String.join(", ", allowed)));
      }
    }
  }

  <T> Optional<T> value(String key, Function<String, T> parser) {
    if (!has(key)) {
      return Optional.empty();
    }
    if (!(entry(key).getValueNode() instanceof ScalarNode value) || value.getValue().isBlank()) {
      throw refusal(key, key + " needs a single value");
    }
    try {
      return Optional.of(parser.apply(value.getValue().strip()));
    } catch (IllegalArgumentException e) {
      throw refusal(key, key + ": " + e.getMessage());
    }
  }

  /** The mappings, at least one, that are listed under {@code key}. */
  List<YamlMap> list(String key, String example) {
    if (!has(key)) {
      throw refusal("'" + key + "' is missing");
    }
    if (!(entry(key).getValueNode() instanceof SequenceNode list) || list.getValue().isEmpty()) {
      throw refusal(key, key + " needs a list, with lines such as '- " + example + "'");
    }
    return list.getValue().stream().map(item -> new YamlMap(item, example)).toList();
  }

  LineException refusal(String cause) {
    return new LineException(line(node), cause);
  }

  LineException refusal(String key, String cause) {
    return new LineException(line(entry(key).getKeyNode()), cause);
  }

  private NodeTuple entry(String key) {
    return Objects.requireNonNull(entries.get(key));
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private static LineException syntaxError(String text, MarkedYAMLException e) {
    Mark mark = e.getProblemMark();
    int index = mark == null ? 0 : mark.getLine();
    boolean hasTab = text.lines().skip(index).limit(1).anyMatch(line -> line.contains("\t"));
    return new LineException(
        index + 1,
        hasTab
            ? "YAML allows no tab here; use spaces"
            : "this is not valid YAML ("
                + e.getProblem()
                + "); check indentation, colons and quotes");
  }
}
