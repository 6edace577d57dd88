package io.mendcast.client.rtsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.proto.rtsp.Credentials;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RtspUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ann:ab@cd | ab@cd",
        "ann:a^b#c | a^b#c",
        "ann:a/b?c:d | a/b?c:d",
        "ann:a%40b+c | a@b+c",
        "ann:100% | 100%",
        "ann: | ''",
        "ann | ''",
        "ann:12/3@x | 12/3@x"
      })
  void aPasswordIsTakenAsItIsPasted(String login, String password) {
    RtspUrl url = RtspUrl.parse("rtsp://" + login + "@cam_1.example:8554/a?b=c@d");
    assertThat(url.logins().get(0)).isEqualTo(new Credentials("ann", password));
    assertThat(List.of(url.host(), url.port(), url.toString()))
        .containsExactly("cam_1.example", 8554, "rtsp://cam_1.example:8554/a?b=c@d");
  }

  @Test
  void whatLooksLikeAnEscapeIsAlsoTriedAsTyped() {
    assertThat(RtspUrl.parse("RTSP://ann:a%41@[::1]").logins())
        .map(Credentials::password)
        .containsExactly("aA", "a%41");
  }

  @Test
  void aPasswordFollowsARedirectOnlyToTheSameHost() {
    RtspUrl url = RtspUrl.parse("rtsp://ann:x@cam/a");
    assertThat(url.redirectedTo("rtsp://cam:555/b").logins()).hasSize(1);
    assertThat(url.redirectedTo("/b").request()).isEqualTo("rtsp://cam/b");
    assertThat(url.redirectedTo("rtsp://other/b").logins()).isEmpty();
  }

  @Test
  void aPasswordInThePathIsSentButNotShown() {
    RtspUrl url = RtspUrl.parse("rtsp://cam/user=admin&password=tiger&channel=1");
    assertThat(url.request()).contains("tiger");
    assertThat(url.toString()).doesNotContain("tiger").contains("channel=1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://ann:tiger@cam/",
        "rtsp://ann:tiger@",
        "rtsp://ann:tiger@cam:99999/",
        "rtsps://ann:tiger@cam/"
      })
  void aRefusalShowsNoPassword(String url) {
    assertThatThrownBy(() -> RtspUrl.parse(url))
        .hasMessageContaining("rtsp://")
        .hasMessageNotContaining("tiger");
  }
}
