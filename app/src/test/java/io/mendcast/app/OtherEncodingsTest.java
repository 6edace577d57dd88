package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherEncodingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "testsrc2=s=176x144, -c:v libx265 -preset ultrafast -x265-params log-level=none, H.265",
    "testsrc2=s=176x144, -c:v libvpx -deadline realtime, VP8",
    "testsrc2=s=176x144, -c:v libvpx-vp9 -deadline realtime -lag-in-frames 0 -strict -2, VP9",
    "testsrc2=s=176x144, -c:v mjpeg -huffman 0 -pix_fmt yuvj420p, JPEG",
    "sine, -c:a pcm_mulaw -ar 8000, audio",
    "sine, -c:a libopus, audio"
  })
  void aStreamThatCannotBePlayedIsNamed(String source, String coding, String name)
      throws IOException {
    Prerequisites.requireTool("ffmpeg");
    Listening receiver = new Listening("--warm-up", "0");
    try (Program unused =
        Program.start(
            folder,
            "ffmpeg -nostdin -re -f lavfi -i "
                + source
                + " -t 5 "
                + coding
                + " -f rtp rtp://127.0.0.1:"
                + receiver.port
                + "?rtcpport="
                + receiver.port)) {
      Run run = receiver.ended();
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("the stream is " + name);
    }
  }

  @ParameterizedTest
  @CsvSource({"0x10, the stream is AV1", "0x41, RTP arrived"})
  void aRunThatDecodesNothingFails(String firstByte, String message) throws IOException {
    Listening receiver = new Listening("--warm-up", "0");
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      for (int i = 0; i < 20; i++) {
        int first = Integer.decode(firstByte) + (firstByte.equals("0x10") && i % 2 == 0 ? 0x10 : 0);
        byte[] packet =
            new RtpPacket(96, true, i, 3000 * i, 1, new byte[] {(byte) first, 0x30, 9, 9})
                .toBytes();
        socket.send(
            new DatagramPacket(
                packet, packet.length, InetAddress.getLoopbackAddress(), receiver.port));
      }
    }
    Run run = receiver.ended();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(message);
  }
}
