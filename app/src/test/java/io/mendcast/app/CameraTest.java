package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.codec.Streams;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtsp.Challenge;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraTest {
  @TempDir Path folder;
  private MockCamera camera;

  @BeforeEach
  void start() throws IOException {
    camera = new MockCamera();
  }

  @AfterEach
  void stop() throws IOException {
    camera.close();
  }

  private Run watch(String url, String... options) {
    return Run.mendcast(
        Stream.concat(
                Stream.of("receive", url, "--warm-up", "0", "-o", folder.resolve("shown.y4m")),
                Stream.of(options))
            .toArray());
  }

  private void assertPlayed(Run run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(
            Streams.sha1(
                Streams.read(
                    Sources.open(SourceSpec.of(folder.resolve("shown.y4m").toString())), 99)))
        .isEqualTo(camera.picturesSha1());
  }

  /** The nonce goes stale at SETUP, and the camera cannot check the SHA-256 that it offers. */
  private void requireLogin(String password) {
    camera.special =
        request -> {
          String nonce = request.method().matches("OPTIONS|DESCRIBE") ? "n1" : "n2";
          String offer =
              "Digest realm=\"cam\", qop=\"auth\", opaque=\"o\", nonce=\"" + nonce + "\"";
          boolean proved =
              Challenge.parse(request.header("authorization")).stream()
                  .anyMatch(
                      proof ->
                          request
                              .header("authorization")
                              .equals(
                                  new Credentials("ann", password)
                                      .answer(
                                          Challenge.parse(offer).get(0),
                                          request.method(),
                                          request.uri(),
                                          Integer.parseInt(proof.field("nc"), 16),
                                          proof.field("cnonce"))));
          return proved
              ? null
              : "401 Unauthorized|WWW-Authenticate: "
                  + offer
                  + ", stale="
                  + nonce.equals("n2")
                  + "|WWW-Authenticate: "
                  + offer
                  + ", algorithm=SHA-256";
        };
  }

  @ParameterizedTest
  @ValueSource(strings = {"p@ss^#/1", "a%41", ""})
  void everyPictureIsWrittenAfterADigestLogin(String password) throws IOException {
    requireLogin(password);
    assertPlayed(watch(camera.url("ann:" + password + "@"), "--tcp"));
  }

  @Test
  void aWrongPasswordSaysSoAndIsNotShown() {
    requireLogin("right");
    Run run = watch(camera.url("ann:ti@ger@"), "--reconnect");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("password is wrong").doesNotContain("ger");
    assertThat(watch(camera.url("")).err()).contains("needs a name and password");
    assertThat(Run.mendcast("receive", "x", camera.url("ann:tiger@")).err())
        .doesNotContain("tiger");
  }

  @Test
  void aRedirectAndTheSessionsControlAreFollowed() throws IOException {
    try (MockCamera front = new MockCamera()) {
      front.special =
          request ->
              request.method().equals("DESCRIBE") ? "302 Moved|Location: " + camera.url("") : null;
      camera.sessionControl = camera.url("") + "/session";
      assertPlayed(watch(front.url(""), "--tcp"));
      assertThat(camera.requests)
          .map(request -> request.method() + " " + request.uri())
          .contains("SETUP " + camera.sessionControl + "/track", "PLAY " + camera.sessionControl);
    }
  }

  @Test
  void aRedirectLoopEnds() {
    camera.special = request -> "302 Moved|Location: /cam";
    assertThat(watch(camera.url("")).err()).contains("redirects more than");
  }

  @Test
  void whenUdpBringsNothingTcpIsUsed() throws IOException {
    camera.udpArrives = false;
    Run run = watch(camera.url(""));
    assertPlayed(run);
    assertThat(run.err()).contains("going over to TCP");
    assertThat(camera.requests).map(MockCamera.Request::method).contains("GET_PARAMETER");
  }

  @Test
  void overUdpBothPortsAreOpenedAndReportsAreSent() throws IOException {
    camera.hangsUp = false;
    assertPlayed(watch(camera.url(""), "--idle-exit", "3s"));
    assertThat(camera.datagrams)
        .anyMatch(datagram -> !Rtcp.isRtcp(datagram.bytes()))
        .anyMatch(
            datagram ->
                Rtcp.parse(datagram.bytes()).stream()
                    .anyMatch(
                        packet ->
                            packet instanceof RtcpPacket.ReceiverReport report
                                && !report.blocks().isEmpty()));
  }

  @Test
  void aMonitorOutlastsRestarts() throws IOException {
    camera.special = request -> "503 Starting";
    try (Program monitor =
        Program.mendcast(folder, "receive " + camera.url("") + " --tcp --reconnect --http 0")) {
      monitor.awaitLog("(503).*trying again");
      assertThat(monitor.metric("mendcast_receiver_rtsp_playing")).isZero();
      camera.special = request -> null;
      await()
          .atMost(Program.PATIENCE)
          .until(() -> monitor.metric("mendcast_receiver_frames_total") >= 2 * MockCamera.PICTURES);
      camera.hangsUp = false;
      await()
          .atMost(Program.PATIENCE)
          .until(() -> monitor.metric("mendcast_receiver_rtsp_playing") == 1);
      assertThat(monitor.metric("mendcast_receiver_rtsp_reconnections_total"))
          .isGreaterThanOrEqualTo(2);
    }
  }
}
