package io.mendcast.app.channel;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.ListValue;
import com.google.protobuf.util.JsonFormat;
import io.mendcast.app.http.Reply;
import io.mendcast.app.http.Route;
import io.mendcast.proto.v1.ChannelState;
import java.util.function.UnaryOperator;

/**
 * {@code GET} and {@code PUT /api/channel}.
 *
 * @param change applies a patch, and returns all settings
 */
public record ChannelRoute(UnaryOperator<ChannelState> change) implements Route {
  private static final String EXAMPLE = "{\"forward\": {\"loss\": 0.1, \"delayMs\": 40}}";

  @Override
  public String path() {
    return "/api/channel";
  }

  @Override
  public Reply handle(String method, String body) {
    return switch (method) {
      case "GET" -> reply(change.apply(ChannelState.getDefaultInstance()));
      case "PUT" -> reply(change.apply(parse(body)));
      default -> Reply.useInstead("GET, HEAD, PUT");
    };
  }

  private static ChannelState parse(String body) {
    ChannelState.Builder patch = ChannelState.newBuilder();
    try {
      JsonFormat.parser().merge(body, patch);
      // The parser stops after the first value, and would pass over a second one in silence.
      ListValue.Builder values = ListValue.newBuilder();
      JsonFormat.parser().merge("[" + body + "]", values);
      if (values.getValuesCount() != 1) {
        throw new InvalidProtocolBufferException("Send one JSON object");
      }
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException(cause(e) + "; a valid body is " + EXAMPLE, e);
    }
    return patch.build();
  }

  /** The library wraps a syntax error in class names, and follows it with a link. */
  private static String cause(InvalidProtocolBufferException e) {
    String message = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return message.replaceAll("(\\w+\\.)+\\w+Exception: ", "");
  }

  private static Reply reply(ChannelState state) {
    try {
      return Reply.json(JsonFormat.printer().print(state) + "\n");
    } catch (InvalidProtocolBufferException onlyForAny) {
      throw new IllegalStateException(onlyForAny);
    }
  }
}
