package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that runs beside a test and is ended with it. All that it says goes to a log. */
final class Program implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path log;
  private final Process process;

  private Program(Path folder, Stream<?> words) throws IOException {
    log = Files.createTempFile(folder, "program", ".log");
    process =
        new ProcessBuilder(words.map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /** Starts a command line whose words are separated by spaces, in {@code folder}. */
  static Program start(Path folder, String line) throws IOException {
    return new Program(folder, Stream.of(line.split(" ")));
  }

  static Program mendcast(Path folder, String arguments) throws IOException {
    return mendcast(folder, List.of(), List.of(arguments.split(" ")));
  }

  static Program mendcast(Path folder, List<String> javaOptions, List<String> arguments)
      throws IOException {
    return new Program(folder, Stream.concat(mendcastCommand(javaOptions), arguments.stream()));
  }

  static Stream<String> mendcastCommand(List<String> javaOptions) {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Prerequisites.root().resolve("config/jvm.options"),
            // Scalar kernels need next to no warm-up, and give the same bits.
            "-Dmendcast.simd=false",
            "-Dmendcast.warmup=500ms",
            "-Dio.netty.leakDetection.level=paranoid",
            "-cp",
            System.getProperty("java.class.path"));
    return Stream.of(java, javaOptions.stream(), Stream.of(Main.class.getName()))
        .flatMap(words -> words);
  }

  /** An even loopback port that is free for UDP, as is the next. */
  static int freePortPair() throws IOException {
    try (PortPair pair = PortPair.bind(InetAddress.getLoopbackAddress(), datagram -> {})) {
      return pair.rtpPort();
    }
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
  }

  /** Waits until the log matches, and returns the first group. */
  String awaitLog(String regex) throws IOException {
    Pattern pattern = Pattern.compile(regex);
    await().atMost(PATIENCE).until(() -> !process.isAlive() || pattern.matcher(log()).find());
    Matcher found = pattern.matcher(log());
    assertThat(found.find()).as("%s in: %s", regex, log()).isTrue();
    return found.group(1);
  }

  String metrics() throws IOException {
    try (InputStream in = URI.create(awaitLog("metrics at (\\S+)\\s")).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  double metric(String series) throws IOException {
    return metrics()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElse(Double.NaN);
  }

  long pid() {
    return process.pid();
  }

  int awaitStatus() {
    await().atMost(PATIENCE).until(() -> !process.isAlive());
    return process.exitValue();
  }

  void awaitSuccess() throws IOException {
    assertThat(awaitStatus()).as(log()).isZero();
    assertThat(log()).doesNotContain("LEAK");
  }

  /** Asks the program to end, as Ctrl-C would, and waits for that. */
  void stop() {
    process.destroy();
    await().atMost(PATIENCE).until(() -> !process.isAlive());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
