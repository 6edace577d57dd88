package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  private static final String SEND = "send test-scene:64x48 --frames 10 --warm-up 0 --to ";

  private static final String ALL_CAME = "10 frames .* 0 of [1-9]\\d* packets lost";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "[::1]"})
  void aStreamReachesAHost(String host) throws IOException {
    assumeTrue(
        NetworkInterface.getByInetAddress(InetAddress.getByName(host)) != null,
        "this machine has no " + host);
    Listening receiver = new Listening("--listen", host + ":0");

    Run sent = Run.mendcast((Object[]) (SEND + host + ":" + receiver.port).split(" "));

    assertThat(sent.status()).as(sent.err()).isZero();
    assertThat(receiver.ended().err()).containsPattern(ALL_CAME);
  }

  /** In a network namespace with nothing but loopback, so no packet can leave the machine. */
  @Test
  void twoReceiversShareAMulticastGroup() throws IOException {
    Prerequisites.requireTool("ip");
    Prerequisites.requireTool("unshare");
    assumeTrue(
        Run.of(new ProcessBuilder("unshare", "-rn", "true")).status() == 0,
        "this user may not make a network namespace");
    String mendcast =
        Program.mendcastCommand(List.of())
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(
        folder.resolve("group.sh"),
        """
        set -e
        ip link set lo up multicast on
        ip route add 224.0.0.0/4 dev lo src 127.0.0.1
        for n in 1 2; do
          timeout 50 MENDCAST receive --listen 239.1.2.3:5004 --latency 5s --idle-exit 2s 2>$n.log &
        done
        timeout 40 sh -c 'until grep -qs listening 1.log && grep -qs listening 2.log; do sleep 0.1; done'
        MENDCAST SEND239.1.2.3:5004
        wait
        """
            .replace("SEND", SEND)
            .replace("MENDCAST", mendcast));

    try (Program group = Program.start(folder, "unshare -rn sh group.sh")) {
      group.awaitSuccess();
    }

    assertThat(folder.resolve("1.log")).content().containsPattern(ALL_CAME);
    assertThat(folder.resolve("2.log")).content().containsPattern(ALL_CAME);
  }
}
