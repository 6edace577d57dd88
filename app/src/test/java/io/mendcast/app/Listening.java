package io.mendcast.app;

import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code receive} that runs in this JVM on a free port, and ends when its stream does. */
final class Listening {
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  final int port;

  /** The latency is long, so that a busy machine loses no picture. */
  Listening(Object... options) {
    String[] args =
        Stream.concat(
                Stream.of("receive", "--listen", "0", "--latency", "5s", "--idle-exit", "2s"),
                Stream.of(options).map(Object::toString))
            .toArray(String[]::new);
    Thread thread =
        new Thread(
            () ->
                status.complete(
                    Main.commandLine().setErr(new PrintWriter(err, true)).execute(args)));
    thread.setDaemon(true);
    thread.start();
    port = Integer.parseInt(announced("listening on \\S+:(\\d+)\\R"));
  }

  /** Waits for a line on standard error, and returns the pattern's group. */
  String announced(String pattern) {
    Supplier<Optional<MatchResult>> match =
        () -> Pattern.compile(pattern).matcher(err.toString()).results().findFirst();
    return await().until(match::get, Optional::isPresent).orElseThrow().group(1);
  }

  Run ended() {
    return new Run(status.orTimeout(60, TimeUnit.SECONDS).join(), "", err.toString());
  }
}
