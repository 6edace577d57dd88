package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.Quality;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ffmpeg and GStreamer join our live stream, knowing only its SDP file. */
class StandardPlayersTest {
  private static final VideoFormat FORMAT = new VideoFormat(176, 144, FrameRate.of(30));
  private static final int PICTURES = 20;
  private static final int PICTURE_BYTES = 176 * 144 * 3 / 2;

  /** What QP 16 reaches with room to spare, and neither a damaged nor a neighbouring frame does. */
  private static final double SAME_PICTURE_DB = 40;

  private static final Map<String, String> PLAYERS =
      Map.of(
          "ffmpeg",
              "ffmpeg -v error -nostdin -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -analyzeduration 300000 -i live.sdp -vsync passthrough -f rawvideo -pix_fmt yuv420p shown.yuv",
          "gst-launch-1.0",
              "gst-launch-1.0 -q filesrc location=live.sdp ! sdpdemux ! rtph264depay ! h264parse ! avdec_h264 output-corrupt=false ! video/x-raw,format=I420 ! filesink location=shown.yuv");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ffmpeg,none",
    "ffmpeg,'auto --expect loss=10%,ber=1e-3'",
    "gst-launch-1.0,'auto --expect loss=10%,ber=1e-3'",
    "ffmpeg,rdh-rs",
    "ffmpeg,resync-ip4e",
    "gst-launch-1.0,none",
    "gst-launch-1.0,rdh-rs"
  })
  void playsEveryPicture(String tool, String scheme) throws IOException {
    Prerequisites.requireTool(tool);
    Path shown = folder.resolve("shown.yuv");
    String send =
        "send test-scene:176x144 --frames 1800 --gop 10 --sdp live.sdp --http 0 --scheme "
            + scheme
            + (scheme.startsWith("resync") ? " --qp 1" : " --qp 16")
            + " --to "
            + freePortPair();
    try (Program sender = Program.mendcast(folder, send)) {
      sender.awaitLog("(sending)");
      try (Program player = Program.start(folder, PLAYERS.get(tool))) {
        await()
            .atMost(Program.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(shown.toFile().length())
                        .as(player.log())
                        .isGreaterThan(PICTURES * PICTURE_BYTES));
      }
      int sent = (int) sender.metric("mendcast_sender_frames_total");
      int dropped = (int) sender.metric("mendcast_sender_frames_dropped_total");
      assertThat(sender.metric("mendcast_sender_embedded_bytes_total") > 0)
          .isEqualTo(scheme.startsWith("r"));
      List<Integer> frames = sourceFrames(shown, sent);
      assertThat(frames).hasSize(PICTURES);
      assertThat(frames.get(PICTURES - 1) - frames.get(0)).isLessThan(PICTURES + dropped);
    }
  }

  /** Finds the shown pictures among the source's frames, in order. */
  private static List<Integer> sourceFrames(Path shown, int sent) throws IOException {
    List<Integer> frames = new ArrayList<>();
    TestScene scene = new TestScene(FORMAT);
    Picture original = FORMAT.newPicture();
    Picture picture = FORMAT.newPicture();
    try (VideoSource played =
        Sources.open(
            new SourceSpec(shown.toString(), FORMAT.size(), null, null, false, PICTURES),
            notice -> {})) {
      for (int frame = 0; played.read(picture); frame++) {
        for (scene.read(original);
            Quality.psnrY(original, picture) < SAME_PICTURE_DB;
            scene.read(original)) {
          assertThat(++frame)
              .as("a source frame for picture %d, after %s", frames.size(), frames)
              .isLessThan(sent);
        }
        frames.add(frame);
      }
    }
    return frames;
  }

  /** Both players also open the next port, for RTCP. */
  private static int freePortPair() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    for (int attempt = 0; ; attempt++) {
      try (DatagramSocket any = new DatagramSocket(0, loopback);
          DatagramSocket partner = new DatagramSocket(any.getLocalPort() ^ 1, loopback)) {
        return Math.min(any.getLocalPort(), partner.getLocalPort());
      } catch (IOException taken) {
        if (attempt == 20) {
          throw taken;
        }
      }
    }
  }
}
