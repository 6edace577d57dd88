package io.mendcast.app.channel;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static io.mendcast.proxy.Direction.BACKWARD;
import static io.mendcast.proxy.Direction.FORWARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.app.cli.TypedFile;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.GilbertElliott;
import io.mendcast.proxy.Timeline;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
  private static final Path TUNNEL = Prerequisites.root().resolve("docs/scenarios/tunnel.yaml");

  private static Map<Direction, Timeline> read(Path file) throws IOException {
    return TypedFile.parse(file, text -> ScenarioFile.parse(text, CLEAN));
  }

  private static ChannelSettings at(Map<Direction, Timeline> both, Direction way, double seconds) {
    return both.get(way).at(Math.round(seconds * 1e9));
  }

  @Test
  void followsStepsRampsOutagesAndLoops() throws IOException {
    Map<Direction, Timeline> ride = read(TUNNEL);
    for (double start : new double[] {0, 9.6, 9.6 * 1000}) {
      assertThat(at(ride, FORWARD, start + 1).describe())
          .isEqualTo("1% loss in bursts of 2, 30 ms delay, at most 2000 kbit/s");
      assertThat(at(ride, FORWARD, start + 4.5).loss()).isCloseTo(0.105, within(1e-9));
      assertThat(at(ride, BACKWARD, start + 4.5).rate()).isEqualTo(1_400_000);
      assertThat(at(ride, FORWARD, start + 6).loss()).isEqualTo(1);
      assertThat(at(ride, FORWARD, start + 7).burst()).isEqualTo(2);
      assertThat(at(ride, FORWARD, start + 9.4).loss()).isEqualTo(0.05);
      assertThat(at(ride, BACKWARD, start + 9.4).loss()).isEqualTo(1);
    }
  }

  @Test
  void aStepWaitsForItsTimeAndTheLastOneStays() {
    var late = ScenarioFile.parse("steps: [{at: 5s, gemodel: '0,5% 30% 70% 0.1%'}]", CLEAN);
    assertThat(at(late, FORWARD, 4.999)).isEqualTo(CLEAN);
    assertThat(at(late, FORWARD, 500).gemodel())
        .isEqualTo(new GilbertElliott(0.005, 0.3, 0.7, 0.001));
  }

  @Test
  void aLaterPassRampsFromWhereTheOneBeforeEnded() {
    var saw =
        ScenarioFile.parse("{repeat: forever, steps: [{ramp: 2s, loss: 50%}, {loss: 25%}]}", CLEAN);
    assertThat(at(saw, FORWARD, 1).loss()).isEqualTo(0.25);
    assertThat(at(saw, FORWARD, 101).loss()).isEqualTo(0.375);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
  void readsWhatWindowsSaves(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text = (marked ? "\ufeff" : "") + Files.readString(TUNNEL).replace("\n", "\r\n");
    Path saved = Files.write(folder.resolve("saved.yaml"), text.getBytes(charset));
    assertThat(at(read(saved), FORWARD, 4)).isEqualTo(at(read(TUNNEL), FORWARD, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ""                                              | the file is empty
          version: 2~other: 1                             | line 1: this version is unknown
          version: 1                                      | line 1: 'steps' is missing
          steps:                                          | line 1: steps needs a list
          steps:~- for: 1s~  los: 1%                      | line 3: 'los' is not a key of a step
          steps:~- loss: 1%~  loss: 2%                    | line 3: 'loss' is repeated
          steps:~>- loss: 1%                              | line 2: YAML allows no tab
          steps:~- loss:1%                                | line 2: write a key, a colon
          steps:~- for: 5                                 | line 2: for: '5' is ambiguous
          steps:~- loss: 5                                | line 2: loss: '5' is ambiguous
          steps:~- outage: -1s                            | line 2: outage: a time cannot be negative
          steps:~- for: 2s~- at: 1s                       | line 3: the steps before this one end 1000 ms
          steps:~- {outage: 1s, direction: up}            | line 2: direction: 'up' is no direction
          steps:~- {outage: 1s, loss: 1%}                 | line 2: 'loss' is not a key of an outage
          steps:~- {ramp: 1s, rate: 1M}                   | line 2: a ramp cannot start or end
          repeat: 2~steps:~- loss: 1%                     | line 1: these steps take no time
          repeat: 2~steps:~- loss: 90%~- {for: 1s, loss: 1%, burst: 2} | line 3: 90% loss cannot come
          repeat: 999999~steps:~- for: 1s                 | line 3: the loops come to over
          steps:~- {repeat: forever, steps: [for: 1s]}~- for: 1s       | line 3: nothing can follow
          steps: &a~- steps: *a                           | line 2: loops nest at most
          """)
  void namesTheLineAndTheCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ScenarioFile.parse(text.replace('~', '\n').replace('>', '\t'), CLEAN))
        .withMessageStartingWith(message);
  }
}
