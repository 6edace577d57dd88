package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schemes that a standard decoder cannot play. */
class MarkedStreamsTest {
  private static final String SCENE = "test-scene:96x64";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"de-queen, a.264", "de-mean, a.h264", "de-dct, a.H264", "rdh, a.264"})
  void decodeRestoresWhatNoneGives(String scheme, String name) {
    Path marked = folder.resolve("marked.264");
    Path plain = folder.resolve("plain.264");
    assertThat(encode(scheme, marked).err()).contains("as noise", "-o plain.264");
    assertThat(encode("none", plain).err()).doesNotContain("noise");
    assertThat(Run.mendcast("decode", marked, "-o", folder.resolve(name)).status()).isZero();
    assertThat(folder.resolve(name)).hasSameBinaryContentAs(plain);
  }

  @Test
  void aFileWithoutH264LeavesNoOutput() throws IOException {
    Path text = Files.writeString(folder.resolve("text.264"), "no video");
    Path h263 = folder.resolve("a.263");
    Path out = folder.resolve("out.264");
    Run.mendcast("encode", SCENE, "--frames=2", "--codec=h263", "-o", h263);
    assertThat(Run.mendcast("decode", text, "-o", out).err()).contains("no H.264 slice");
    assertThat(Run.mendcast("decode", h263, "-o", out).err()).contains("is H.263");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"rdh, X-MENDCAST-H264, true", "echo, H264, false"})
  void sendNamesTheEncoding(String scheme, String encoding, boolean warns) throws IOException {
    Path sdp = folder.resolve("a.sdp");
    try (DatagramSocket sink = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      String to = "--to=127.0.0.1:" + sink.getLocalPort();
      Run run = Run.mendcast("send", SCENE, "--frames=2", "--scheme", scheme, to, "--sdp", sdp);
      assertThat(run.err().contains("mendcast receive")).as(run.err()).isEqualTo(warns);
    }
    assertThat(SessionDescription.parse(Files.readString(sdp)).orElseThrow().encoding())
        .isEqualTo(encoding);
    assertThat(PayloadFormat.named(encoding)).contains(PayloadFormat.H264);
  }

  private static Run encode(String scheme, Path file) {
    return Run.mendcast(
        "encode",
        SCENE,
        "--frames=6",
        "--gop=3",
        "--qp=28",
        "--slice-bytes=300",
        "--scheme",
        scheme,
        "-o",
        file);
  }
}
