package io.mendcast.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.ShownFrame;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LockstepTest {
  private static final VideoFormat FORMAT = new VideoFormat(32, 16, FrameRate.of(30));

  private final List<String> shown = new ArrayList<>();
  private final Lockstep lockstep =
      new Lockstep(
          new Counting(),
          () -> true,
          (index, tiles) ->
              shown.add(tiles.stream().map(LockstepTest::name).collect(Collectors.joining(" "))));
  private final Consumer<ShownFrame> left = lockstep.addViewer();
  private final Consumer<ShownFrame> right = lockstep.addViewer();

  @Test
  void joinsPicturesOfTheSameIndexWhoeverStartsLate() {
    List.of(1, 2, 3).forEach(index -> left.accept(frame(index)));
    assertThat(shown).isEmpty();
    List.of(2, 3, 4).forEach(index -> right.accept(frame(index)));
    assertThat(shown).containsExactly("1 1 none", "2 2 2", "3 3 3");
  }

  @Test
  void goesOnWithoutASilentReceiverAndTakesItBack() {
    right.accept(frame(0));
    for (int index = 0; index <= Lockstep.MAX_LEAD + 1; index++) {
      left.accept(frame(index));
    }
    List.of(1, 2).forEach(index -> right.accept(frame(index)));
    assertThat(shown).containsExactly("0 0 0", "1 1 frozen-0", "2 2 2");
  }

  @Test
  void aTileEndsWithItsOutcomes() {
    DamageMap damage = new DamageMap(2, 1);
    damage.set(0, Outcome.RECOVERED);
    assertThat(Tile.of(FORMAT.newPicture(), DisplayInfo.UNSTATED, false, damage))
        .startsWith(0, 32, 0, 16, 0, 2, 0, 1, 0)
        .endsWith(2, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0)
        .hasSize(15 + 32 * 16 * 3 / 2 + 12);
  }

  private static ShownFrame frame(int index) {
    Picture picture = FORMAT.newPicture();
    picture.luma()[0] = (byte) index;
    return new ShownFrame(index, FORMAT.frameRate(), picture, false);
  }

  private static String name(byte[] tile) {
    return tile.length == 15 ? "none" : (tile[8] == 1 ? "frozen-" : "") + tile[15];
  }

  private static final class Counting implements VideoSource {
    private byte next;

    @Override
    public VideoFormat format() {
      return FORMAT;
    }

    @Override
    public boolean read(Picture into) {
      into.luma()[0] = next++;
      return true;
    }

    @Override
    public void close() {}
  }
}
