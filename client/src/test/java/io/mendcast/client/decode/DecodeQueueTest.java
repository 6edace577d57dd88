package io.mendcast.client.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.jitter.JitterBuffer;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodeQueueTest {
  private static final int PERIOD = 3000;
  private static final VideoFormat FORMAT = new VideoFormat(64, 48, FrameRate.of(30));

  private final DecodeQueue queue =
      new DecodeQueue(
          new Unmending(),
          PayloadFormat.H264,
          true,
          new OverloadDetector(),
          new DecodeQueue.Counters());

  /** Pictures 0 and 2 are damaged, 1 is a keyframe, 3 is whole, and 4 is never decoded. */
  @ParameterizedTest
  @CsvSource({"0, false", "2, true", "3, false", "4, true"})
  void aLatePacketThatCannotMendItsPictureAsksForAKeyframe(int picture, boolean asks) {
    queue.allowKeyframeRequests();
    for (int each : new int[] {0, 1, 2, 3, 5}) {
      queue.decode(new JitterBuffer.Taken((long) PERIOD * each, List.of(slice(each)), each), 0);
    }
    queue.addLate((long) PERIOD * picture, PERIOD, 9, slice(picture));
    assertThat(queue.takeKeyframeNeed()).isEqualTo(asks);
  }

  private static RtpPacket slice(int picture) {
    byte[] unit = {(byte) (picture == 1 ? 0x65 : 0x41), (byte) 0x80, (byte) (picture + 1)};
    return new RtpPacket(96, true, picture, PERIOD * picture, 1, unit);
  }

  private static final class Unmending implements VideoDecoder {
    @Override
    public void readHeaders(List<byte[]> units) {}

    @Override
    public Optional<FrameRate> frameRate() {
      return Optional.empty();
    }

    @Override
    public Optional<DecodedPicture> decode(List<byte[]> units) {
      DamageMap damage = new DamageMap(4, 3);
      damage.fill(units.get(0)[2] % 2 == 1 ? Outcome.CONCEALED : Outcome.INTACT);
      return Optional.of(new DecodedPicture(FORMAT.newPicture(), damage, 0));
    }
  }
}
