package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.app.cli.Values;
import io.mendcast.app.http.HttpOption;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

class HttpOptionTest {
  @Test
  void makesATokenOffLoopbackOnly() {
    InetAddress everywhere = Values.address("0.0.0.0:8000").getAddress();
    assertThat(HttpOption.usualToken(Values.address("8000").getAddress())).isNull();
    assertThat(HttpOption.usualToken(everywhere))
        .matches("[0-9a-f]{32}")
        .isNotEqualTo(HttpOption.usualToken(everywhere));
  }

  @Test
  void refusesATokenThatNoHeaderCouldCarry() {
    Run run = Run.mendcast("receive", "--listen", "0", "--http", "0", "--token", "two words");
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("--token", "without spaces").doesNotContain("two words");
  }
}
