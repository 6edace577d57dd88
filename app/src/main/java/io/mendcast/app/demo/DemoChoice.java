package io.mendcast.app.demo;

import com.google.gson.JsonObject;
import io.mendcast.app.console.Status;
import io.mendcast.app.http.Reply;
import io.mendcast.app.http.Route;
import io.mendcast.codec.Codec;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.protect.LiveDefaults;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The codec of the demo's streams, and the scheme of each, in the order of {@link #STREAMS}. */
record DemoChoice(Codec codec, List<SchemeSpec> schemes) {
  /** The streams' names in metrics, in the order of their pictures. */
  static final List<String> STREAMS = List.of("unprotected", "embedded", "protected");

  /** With no protection for the first stream, and the codec's best embedding for the second. */
  static DemoChoice of(Codec codec, SchemeSpec last) {
    return new DemoChoice(
        codec,
        List.of(
            SchemeSpec.NONE,
            SchemeSpec.parse(codec == Codec.H264 ? "echo" : "resync-ip4e+fzw"),
            last));
  }

  /**
   * Reads a codec and either the protected stream's scheme or all three, such as {@code h264 none;
   * echo; auto}.
   */
  static DemoChoice parse(String text) {
    List<String> words = List.of(text.strip().split("\\s+", 2));
    Codec codec =
        Stream.of(Codec.values())
            .filter(each -> words.size() == 2 && each.toString().equalsIgnoreCase(words.get(0)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "give h264 or h263 and a scheme, as in: h264 auto"));
    List<SchemeSpec> schemes =
        Stream.of(words.get(1).split(";", -1)).map(SchemeSpec::parse).toList();
    if (schemes.size() != 1 && schemes.size() != STREAMS.size()) {
      throw new IllegalArgumentException("give one scheme or three, as in: h264 none; echo; auto");
    }
    return schemes.size() == 1 ? of(codec, schemes.get(0)) : new DemoChoice(codec, schemes);
  }

  /** That of the protected stream. */
  SchemeSpec scheme() {
    return schemes.get(schemes.size() - 1);
  }

  /** {@code PUT /api/coding}. */
  static Route route(Consumer<DemoChoice> choose) {
    return new Route() {
      @Override
      public String path() {
        return "/api/coding";
      }

      @Override
      public Reply handle(String method, String body) {
        if (!method.equals("PUT")) {
          return Reply.useInstead("PUT");
        }
        DemoChoice choice = parse(body);
        choose.accept(choice);
        return Reply.json(choice.toJson().toString());
      }
    };
  }

  /** With the schemes that each codec can have, and those that it starts with. */
  JsonObject toJson() {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    Map<String, List<String>> usual = new LinkedHashMap<>();
    for (Codec each : Codec.values()) {
      choices.put(
          each.toString(),
          SchemeSpec.names().stream()
              .filter(name -> SchemeSpec.parse(name).codec().orElse(each) == each)
              .toList());
      usual.put(each.toString(), of(each, SchemeSpec.parse(LiveDefaults.SCHEME)).names());
    }
    JsonObject json = new JsonObject();
    json.addProperty("codec", codec.toString());
    json.addProperty("scheme", scheme().toString());
    Status.json(Map.of("schemes", names(), "choices", choices, "usual", usual))
        .asMap()
        .forEach(json::add);
    return json;
  }

  List<String> names() {
    return schemes.stream().map(SchemeSpec::toString).toList();
  }
}
