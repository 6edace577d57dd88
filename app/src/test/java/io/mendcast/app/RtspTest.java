package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtspTest {
  private static final String SEND =
      "send test-scene:176x144 --frames 1800 --gop 0 --expect loss=3% --rtsp 0 --http 0";
  private static final int PICTURE_BYTES = 176 * 144 * 3 / 2;

  @TempDir Path folder;

  /** With no periodic keyframe, a viewer's first one is that which its arrival brings. */
  @Test
  void playersAndOurReceiverJoinOneSenderOverUdpAndTcp() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    Prerequisites.requireTool("gst-launch-1.0");
    try (Program sender = Program.mendcast(folder, SEND + " --rtsp-login ann:s3cret")) {
      String url = sender.awaitLog("(rtsp://\\S+)\\s").replace("//", "//ann:s3cret@");
      for (String transport : List.of("udp", "tcp")) {
        watch(
            Program.start(
                folder,
                "ffmpeg -v error -nostdin -rtsp_transport "
                    + transport
                    + " -analyzeduration 300000 -i "
                    + url
                    + " -f rawvideo ffmpeg-"
                    + transport),
            "ffmpeg-" + transport);
        watch(
            Program.start(
                folder,
                "gst-launch-1.0 -q rtspsrc latency=100 protocols="
                    + transport
                    + " location="
                    + url
                    + " ! rtph264depay ! avdec_h264 ! filesink location=gst-"
                    + transport),
            "gst-" + transport);
        watch(
            Program.mendcast(
                folder,
                "receive "
                    + url
                    + (transport.equals("tcp") ? " --tcp" : "")
                    + " -o "
                    + transport
                    + ".yuv"),
            transport + ".yuv");
      }
      assertThat(Run.mendcast("receive", url.replace("s3cret", "mistaken")).err())
          .contains("password is wrong")
          .doesNotContain("mistaken");
      assertThat(Run.mendcast("receive", url + "ly").err()).contains("404");
      await().atMost(Program.PATIENCE).until(() -> sender.metric("mendcast_sender_viewers") == 0);
    }
  }

  @Test
  void everyViewerOfACrowdGetsAKeyframeAndAllPackets() throws IOException {
    try (Program sender = Program.mendcast(folder, SEND)) {
      sender.awaitLog("(kbit/s).*QP");
      Run load =
          Run.mendcast(
              "lab",
              "viewers",
              sender.awaitLog("(rtsp://\\S+)\\s"),
              "--viewers",
              20,
              "--tcp",
              "--duration",
              "4s");

      assertThat(load.out()).containsPattern("keyframe +20\\R").containsPattern("lost +0\\R");
    }
  }

  @Test
  void everyDestinationGetsTheStream() {
    Listening first = new Listening("--from", "127.0.0.1");

    Listening second = new Listening();
    Run sent =
        Run.mendcast(
            "send",
            "test-scene:64x48",
            "--frames",
            "10",
            "--warm-up",
            "0",
            "--to",
            "" + first.port,
            "--to",
            "" + second.port);
    assertThat(sent.status()).as(sent.err()).isZero();
    assertThat(first.ended().err()).contains("10 frames");
    assertThat(second.ended().err()).contains("10 frames");
  }

  @Test
  void otherHostsAreCountedAndNotPlayed() throws IOException {
    try (Program receiver =
        Program.mendcast(folder, "receive --listen 0 --http 0 --from 127.0.0.2")) {
      Run.mendcast(
          "send",
          "test-scene:64x48",
          "--frames",
          "3",
          "--warm-up",
          "0",
          "--to",
          receiver.awaitLog("listening on (\\S+)\\s"));
      await().until(() -> receiver.metric("mendcast_receiver_datagrams_refused_total") > 0);
      assertThat(receiver.metric("mendcast_receiver_wire_bytes_total")).isZero();
    }
  }

  private void watch(Program viewer, String file) {
    try (viewer) {
      await()
          .atMost(Program.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(folder.resolve(file).toFile().length())
                      .as(viewer.log())
                      .isGreaterThan(10 * PICTURE_BYTES));
    }
  }
}
