package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.app.http.Visitor;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {
  private static final String ADDRESS = "console at (\\S+)\\s";
  private static final String MARKUP = "<i>\"a\".y4m";
  private static final int WIDTH = 64;
  private static final int HEIGHT = 48;

  @TempDir Path folder;

  @Test
  void thePageShowsAndSteersTheDemo() throws IOException {
    Prerequisites.requireTool("chromium");
    writeStaircase(MARKUP);
    try (Program demo = Program.mendcast(folder, "demo " + MARKUP + " --http 0 --token sesame");
        Browser browser = new Browser(folder)) {
      String address = demo.awaitLog(ADDRESS);
      browser.open(address + "#token=sesame");
      browser.awaitTrue(
          "[...document.querySelectorAll('.glass canvas')].filter(canvas => canvas.width === 64"
              + " && canvas.getContext('2d').getImageData(9, 9, 1, 1).data[0] > 0).length === 4");
      browser.awaitTrue("subject.textContent.startsWith('" + MARKUP + "') && !location.hash");

      browser.run("[...presets.children].find(each => each.textContent === 'Cellular').click()");
      browser.awaitTrue("presets.querySelector('[aria-pressed=true]').textContent === 'Cellular'");
      browser.run(
          "const third = document.getElementById('scheme-third'); third.value = 'rdh-rs'; third.dispatchEvent(new Event('change'))");
      browser.awaitTrue("charts.textContent.includes('Wire rate of rdh-rs')");
      assertThat(new Visitor(address).ask("GET", "/api/channel", "").body()).contains("0.08");

      browser.run("[...cases.children].find(each => each.textContent === 'Lie').click()");
      browser.awaitTrue(
          "charts.textContent.includes('Wire rate of armp') && story.textContent.includes('markers')");
      assertThat(new Visitor(address).ask("GET", "/api/channel", "").body()).contains("1.0E-4");

      // The clip is grey, and Chromium's fake camera is green.
      browser.run("document.getElementById('use-webcam').click()");
      browser.awaitTrue(
          "[...document.querySelectorAll('.glass canvas')].map(canvas => canvas.getContext('2d').getImageData(60, 44, 1, 1).data).filter(rgb => rgb[1] > rgb[0] + 60).length === 4");

      browser.run("outage.click()");
      await()
          .atMost(Program.PATIENCE)
          .pollInterval(Duration.ofMillis(50))
          .until(
              () -> new Visitor(address).ask("GET", "/api/channel", "").body(),
              body -> body.matches("(?s).*\"loss\": ?1(\\.0)?\\D.*"));

      browser.press("p");
      browser.press("z");
      browser.awaitTrue("pause.textContent === 'Resume' && zoom.textContent.includes('2')");
      browser.awaitTrue("document.documentElement.scrollWidth <= innerWidth");
    }
  }

  @Test
  void picturesStayInStepAcrossAChangeOfCodec() throws IOException {
    writeStaircase("stairs.y4m");
    try (Program demo =
        Program.mendcast(folder, "demo stairs.y4m --http 0 --loss 0 --latency 1s --qp 4")) {
      Visitor visitor = new Visitor(demo.awaitLog(ADDRESS));
      assertThat(visitor.ask("PUT", "/api/coding", "h264 resync").body()).contains("needs --codec");
      assertThat(visitor.ask("PUT", "/api/coding", "auto").statusCode()).isEqualTo(400);
      assertInStep(visitor.watch("/api/live"));
      assertThat(visitor.ask("PUT", "/api/coding", "h263 resync").statusCode()).isEqualTo(200);
      demo.awaitLog("(resync-ip4e\\+fzw +resync)");
      assertInStep(visitor.watch("/api/live"));
      assertThat(demo.metric("mendcast_receiver_frames_total{stream=\"protected\"}")).isPositive();
    }
  }

  /** Waits for a message in which no receiver is frozen, and compares its four greys. */
  private static void assertInStep(Visitor.Watching watching) {
    int[] greys =
        await()
            .atMost(Program.PATIENCE)
            .until(
                () -> {
                  watching.say("next");
                  return watching.pictures.isEmpty()
                      ? new int[0]
                      : movingGreys(watching.pictures.remove(0));
                },
                found -> found.length == 4);
    assertThat(Arrays.stream(greys)).allMatch(grey -> Math.abs(grey - greys[0]) <= 4);
  }

  private static int[] movingGreys(byte[] message) {
    ByteBuffer tiles = ByteBuffer.wrap(message).position(Long.BYTES);
    int[] greys = new int[4];
    int count = 0;
    while (tiles.hasRemaining()) {
      int samples = tiles.getShort() * tiles.getShort() * 3 / 2;
      int macroblocks = tiles.getShort() * tiles.getShort();
      boolean frozen = tiles.get() != 0;
      tiles.position(tiles.position() + 2 + Float.BYTES);
      if (!frozen && samples > 0) {
        greys[count++] = Byte.toUnsignedInt(tiles.get(tiles.position()));
      }
      tiles.position(tiles.position() + samples + 6 * macroblocks);
    }
    return Arrays.copyOf(greys, count);
  }

  /** A clip of flat pictures, each 10 levels brighter than the last. */
  private void writeStaircase(String name) throws IOException {
    try (var out = Files.newOutputStream(folder.resolve(name))) {
      out.write("YUV4MPEG2 W64 H48 F30:1 C420\n".getBytes(StandardCharsets.US_ASCII));
      Picture picture = new Picture(WIDTH, HEIGHT);
      Arrays.fill(picture.cb(), (byte) 128);
      for (int grey = 40; grey < 230; grey += 10) {
        Arrays.fill(picture.luma(), (byte) grey);
        out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        out.write(picture.luma());
        out.write(picture.cb());
        out.write(picture.cb());
      }
    }
  }
}
