package io.mendcast.proto.sdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionDescriptionTest {
  @Test
  void readsWhatItWrites() {
    SessionDescription description =
        new SessionDescription("::1", 5004, 96, "H264", Map.of("a", "b==,c"), 29.97);
    assertThat(description.toText()).contains("c=IN IP6 ::1\r\n", "a=framerate:29.97\r\n");
    assertThat(SessionDescription.parse(description.toText())).contains(description);
  }

  @Test
  void findsTheVideoAmongOtherMedia() {
    String text =
        """
        SDP:
        v=0
        c=IN IP4 127.0.0.1
        m=audio 5000 RTP/AVP 97
        a=rtpmap:97 opus/48000/2
        m=video 5002 RTP/AVP 97 98
        a=rtpmap:98 VP8/90000
        a=rtpmap:97 H264/90000
        a=fmtp:97 Packetization-Mode=1; x=y
        m=video 5004 RTP/AVP 97
        a=framerate:15
        """;
    Map<String, String> parameters = Map.of("packetization-mode", "1", "x", "y");
    assertThat(SessionDescription.parse(text))
        .contains(new SessionDescription("127.0.0.1", 5002, 97, "H264", parameters, 0));
  }

  @Test
  void takesTheFormatThatCanBePlayed() {
    String text = "m=video\t5004  RTP/AVP 96 97 \ra=rtpmap:96 VP8/90000\r a=rtpmap:97\th264/90000";

    assertThat(SessionDescription.parse(text).orElseThrow().payloadType()).isEqualTo(97);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "m=audio 1 RTP/AVP 0", "m=video 99999 RTP/AVP 96", "m=video 1 RTP/AVP 300"})
  void findsNoVideoInOtherText(String text) {
    assertThat(SessionDescription.parse(text)).isEmpty();
  }

  @Test
  void statesTheTtlOfAGroupAndWhatFeedbackIsAnswered() {
    SessionDescription plain = new SessionDescription("239.1.2.3", 5004, 96, "H264", Map.of(), 30);
    assertThat(plain.toText())
        .contains("c=IN IP4 239.1.2.3/1\r\n", "RTP/AVP 96\r\n", "a=rtcp-mux")
        .doesNotContain("rtcp-fb");
    String text =
        plain
            .with(SessionDescription.Feature.RTX, true)
            .with(SessionDescription.Feature.KEYFRAME_REQUESTS, true)
            .with(SessionDescription.Feature.RTCP_MUX, false)
            .toText();
    assertThat(text.lines())
        .contains(
            "m=video 5004 RTP/AVP 96 97",
            "a=rtcp-fb:96 nack",
            "a=rtcp-fb:96 nack pli",
            "a=rtcp-fb:96 ccm fir",
            "a=rtpmap:97 rtx/90000",
            "a=fmtp:97 apt=96")
        .doesNotContain("a=rtcp-mux");
    assertThat(SessionDescription.parse(text)).contains(plain);
  }
}
