package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h264.Nal;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetransmissionInteropTest {
  private static final int FRAMES = 120;

  @TempDir Path folder;

  /** The elements that rtpbin puts together when it is given an RTX receiver. */
  @Test
  void gstreamerAsksForLostPacketsAndGetsThem() throws IOException {
    Prerequisites.requireTool("gst-launch-1.0");
    int player = Program.freePortPair();
    int sender = Program.freePortPair();
    String pipeline =
        "gst-launch-1.0 -e rtpsession name=s rtp-profile=avpf rtcp-min-interval=20000000 bandwidth=1000000"
            + " udpsrc address=127.0.0.1 port="
            + player
            + " caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=H264,payload=96 ! s.recv_rtp_sink"
            + " udpsrc address=127.0.0.1 port="
            + (player + 1)
            + " ! s.recv_rtcp_sink"
            + " s.send_rtcp_src ! udpsink bind-address=127.0.0.1 host=127.0.0.1 port="
            + (sender + 1)
            + " sync=false async=false"
            + " s.recv_rtp_src ! rtprtxreceive payload-type-map=application/x-rtp-pt-map,96=(uint)97 ! rtpssrcdemux ! rtpjitterbuffer do-retransmission=true latency=900"
            + " ! rtph264depay ! video/x-h264,stream-format=byte-stream ! filesink async=false buffer-mode=unbuffered location=got.264";
    try (Program gstreamer = Program.start(folder, pipeline);
        Program proxy =
            Program.mendcast(
                folder,
                "proxy --ports 2 --listen "
                    + Program.freePortPair()
                    + " --to "
                    + player
                    + " --loss 4% --seed 3 --http 0")) {
      gstreamer.awaitLog("(PLAYING)");
      String relay = proxy.awaitLog("relaying (\\S+)");
      try (Program send =
          Program.mendcast(
              folder,
              "send test-scene:96x64 --scheme nack --slice-bytes 200 --bitrate 200k --frames "
                  + FRAMES
                  + " --no-rtcp-mux --bind "
                  + sender
                  + " --to "
                  + relay)) {
        send.awaitSuccess();
      }
      assertThat(proxy.metrics()).containsPattern("lost\\S*forward\\S* [1-9]");
      await()
          .atMost(Duration.ofSeconds(10))
          .untilAsserted(() -> assertThat(wholePictures()).isGreaterThan(FRAMES - 12));
    }
  }

  private long wholePictures() throws IOException {
    VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.COPY);
    List<List<byte[]>> pictures = new ArrayList<>(List.of(new ArrayList<>()));
    for (byte[] unit : Streams.units(folder.resolve("got.264"))) {
      if (Nal.isSlice(unit) && unit[1] < 0) {
        pictures.add(new ArrayList<>());
      }
      pictures.get(pictures.size() - 1).add(unit);
    }
    return pictures.stream()
        .flatMap(
            units ->
                decoder.decode(units).stream()
                    .filter(picture -> picture.damage().count(Outcome.CONCEALED) == 0))
        .count();
  }
}
