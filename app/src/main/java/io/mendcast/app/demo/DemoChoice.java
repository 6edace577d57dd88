package io.mendcast.app.demo;

import com.google.gson.JsonObject;
import io.mendcast.app.console.Status;
import io.mendcast.app.http.Reply;
import io.mendcast.app.http.Route;
import io.mendcast.codec.Codec;
import io.mendcast.resilience.SchemeSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The codec of the demo's two streams, and the scheme of the protected one. */
record DemoChoice(Codec codec, SchemeSpec scheme) {
  /** Reads a codec and a scheme, such as {@code h263 resync+fzw}. */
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
    return new DemoChoice(codec, SchemeSpec.parse(words.get(1)));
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

  /** With the schemes that each codec can have. */
  JsonObject toJson() {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    for (Codec each : Codec.values()) {
      choices.put(
          each.toString(),
          SchemeSpec.names().stream()
              .filter(name -> SchemeSpec.parse(name).codec().orElse(each) == each)
              .toList());
    }
    JsonObject json = new JsonObject();
    json.addProperty("codec", codec.toString());
    json.addProperty("scheme", scheme.toString());
    json.add("choices", Status.json(choices));
    return json;
  }
}
