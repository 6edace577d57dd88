package io.mendcast.app.channel;

import io.mendcast.app.http.Reply;
import io.mendcast.app.http.Route;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Timeline;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * {@code PUT /api/scenario}, whose body is a scenario file.
 *
 * @param follow starts the timelines that its argument makes of the present settings
 */
public record ScenarioRoute(Consumer<Function<ChannelSettings, Map<Direction, Timeline>>> follow)
    implements Route {
  @Override
  public String path() {
    return "/api/scenario";
  }

  @Override
  public Reply handle(String method, String body) {
    if (!method.equals("PUT")) {
      return Reply.useInstead("PUT");
    }
    follow.accept(settings -> ScenarioFile.parse(body, settings));
    return Reply.json("{}");
  }
}
