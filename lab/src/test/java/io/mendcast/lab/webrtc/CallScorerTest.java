package io.mendcast.lab.webrtc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mendcast.lab.report.Clip;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallScorerTest {
  private static final int FRAMES = 60;

  private static WebRtcCall.Result score(double delayMillis) throws IOException {
    Clip clip = Clip.load("scene", SourceSpec.of("test-scene:176x144").withFrameLimit(FRAMES));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(FRAMES);
    for (int frame = 0; frame < FRAMES; frame++) {
      out.writeDouble(frame * 1000.0 / 30 + delayMillis);
      out.write(clip.pictures().get(frame).luma());
    }
    List<ChannelStats> seconds =
        LongStream.range(0, 3)
            .mapToObj(
                second ->
                    new ChannelStats(
                        10 * second, 5 * second, 0, 0, 0, 0, 0, 0, 5 * second, 4860 * second))
            .toList();
    return new CallScorer(clip, FRAMES)
        .score(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), seconds);
  }

  @Test
  void anEarlyPictureWaitsForItsDeadlineAndALateOneMissesIt() throws IOException {
    WebRtcCall.Result early = score(30);

    assertThat(early.psnr()).isGreaterThan(90);
    assertThat(early.delayMillisP95()).isCloseTo(30, within(0.01));
    assertThat(early.wireKbps()).isCloseTo(80, within(0.01));
    assertThat(score(140).psnr()).isLessThan(40);
  }

  @Test
  void chromiumCallsItselfThroughTheProxy(@TempDir Path folder) throws IOException {
    Prerequisites.requireTool("chromium");
    assumeTrue(WebRtcCall.obstacle().isEmpty(), "this user may not make a network namespace");
    Clip clip = Clip.load("scene", SourceSpec.of("test-scene:176x144").withFrameLimit(FRAMES));
    Path y4m = folder.resolve("clip.y4m");
    clip.writeTo(y4m);

    WebRtcCall.Result result = new WebRtcCall(y4m.toString(), FRAMES, "H264", 200, 0, 0, "").run();

    assertThat(result.wireKbps()).isBetween(50.0, 400.0);
    assertThat(result.delayMillisP50()).isGreaterThan(20);
  }
}
