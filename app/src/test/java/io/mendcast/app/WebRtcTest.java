package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebRtcTest {
  @TempDir Path folder;

  /** ICE needs an interface beside loopback. All processes end with their namespace. */
  @Test
  void aBrowserWatchesThroughJanus() throws IOException {
    Stream.of("janus", "chromium", "ip", "unshare").forEach(Prerequisites::requireTool);
    assumeTrue(
        Run.of(new ProcessBuilder("unshare", "-rnpf", "--mount-proc", "true")).status() == 0,
        "this user may not make a network namespace");
    Files.writeString(
        folder.resolve("watch.sh"),
"""
ip link set lo up
ip link add near type veth peer name far
ip address add 192.0.2.1/24 dev near
ip link set near up
ip link set far up
ip route add default dev near
janus -F "SETUP" > janus.log 2>&1 &
MENDCAST receive --listen 5004 --forward 5104 > receive.log 2>&1 &
MENDCAST send test-scene:176x144 --gop 30 --frames 1800 --to 5004 > send.log 2>&1 &
until grep -q 'HTTP webserver started' janus.log; do sleep 0.1; done
chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run \\
  --enable-logging=stderr --remote-debugging-port=0 --user-data-dir=profile "file://SETUP/watch.html"
"""
            .replace(
                "MENDCAST",
                Program.mendcastCommand(List.of())
                    .map(word -> "'" + word + "'")
                    .collect(Collectors.joining(" ")))
            .replace(
                "SETUP", Prerequisites.root().resolve("deploy/janus").toAbsolutePath().toString()));
    try (Program all =
        Program.start(folder, "unshare -rnpf --mount-proc --kill-child timeout 90 sh watch.sh")) {
      assertThat(all.awaitLog("\"(Playing [1-9]\\w+|Cannot[^\"]*)")).isEqualTo("Playing 176x144");
    }
  }
}
