package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A sender that stalls and drops frames, and a receiver that stalls, on a link that loses packets,
 * in virtual time.
 */
class BusyEndsTest {
  private static final long MS = 1_000_000;
  private static final VideoFormat FORMAT = new VideoFormat(176, 144, FrameRate.of(30));
  private static final int FRAMES = 450;

  private record Flying(long nanos, long order, byte[] bytes, boolean forward) {}

  private final PriorityQueue<Flying> flying =
      new PriorityQueue<>(Comparator.comparingLong(Flying::nanos).thenComparingLong(Flying::order));
  private final Map<Long, Picture> coded = new HashMap<>();
  private long nowNanos;
  private long datagrams;
  private int damagedInARow;
  private int longestDamage;

  @ParameterizedTest
  @CsvSource({"5, 0", "7, 0", "17, 400", "28, 900"})
  void noDamageOutlastsARequestForAKeyframe(long seed, int longestReceiverStall) {
    Random random = new Random(seed);
    SchemeSpec scheme = SchemeSpec.parse("auto");
    EncoderSettings coding =
        EncoderSettings.DEFAULT.withBitrate(200_000).withGop(0).withEffort(Preset.FAST, 1);
    VideoEncoder encoder = Coders.encoder(FORMAT, coding, scheme);
    Sender sender =
        new Sender(
            encoder, FORMAT, SenderSettings.of(coding, scheme, LinkKnowledge.FEEDBACK, seed, 0), 0);
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100 * MS, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            this::compare,
            reply -> fly(reply, false, random),
            0);
    TestScene scene = new TestScene(FORMAT);
    Picture picture = FORMAT.newPicture();
    long stalledUntilNanos = 0;
    long listeningFromNanos = 0;
    Random stalls = new Random(seed);
    Deque<Flying> inbox = new ArrayDeque<>();
    for (long frame = 0; frame < FRAMES; nowNanos += MS) {
      boolean stalled = nowNanos < stalledUntilNanos;
      while (!flying.isEmpty() && flying.element().nanos <= nowNanos) {
        Flying next = flying.remove();
        if (next.forward) {
          inbox.add(next);
        } else if (!stalled) {
          sender.receive(next.bytes, nowNanos);
        }
      }
      if (nowNanos >= listeningFromNanos) {
        for (Flying next = inbox.poll(); next != null; next = inbox.poll()) {
          receiver.onDatagram(next.bytes, next.nanos, nowNanos);
        }
        receiver.advance(nowNanos);
        listeningFromNanos =
            stalls.nextInt(2500) == 0
                ? nowNanos + stalls.nextInt(1 + longestReceiverStall) * MS
                : 0;
      }
      if (!stalled && nowNanos >= sender.nextFrameNanos()) {
        scene.render(frame, picture);
        if (nowNanos - sender.nextFrameNanos() > 50 * MS) {
          sender.dropFrame(picture);
        } else {
          sender.encode(picture);
          encoder.copyReconstruction(coded.computeIfAbsent(frame, unused -> FORMAT.newPicture()));
          stalledUntilNanos = random.nextInt(12) == 0 ? nowNanos + random.nextInt(250) * MS : 0;
        }
        frame++;
      }
      if (nowNanos >= stalledUntilNanos) {
        sender.advance(nowNanos, datagram -> fly(datagram, true, random));
      }
    }
    assertThat(receiver.stats().frames().shown()).isGreaterThan(FRAMES - 20);
    assertThat(longestDamage).isLessThan(45);
  }

  private void fly(byte[] datagram, boolean forward, Random random) {
    if (random.nextDouble() > 0.1) {
      flying.add(new Flying(nowNanos + 5 * MS, datagrams++, datagram, forward));
    }
  }

  /** A picture that came late is shown in a later period. */
  private void compare(ShownFrame frame) {
    if (!frame.frozen()) {
      boolean exact =
          coded.values().stream()
              .anyMatch(each -> Arrays.equals(each.luma(), frame.picture().luma()));
      damagedInARow = exact ? 0 : damagedInARow + 1;
      longestDamage = Math.max(longestDamage, damagedInARow);
    }
  }
}
