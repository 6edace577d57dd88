package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.relay.Relay;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Streams;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.copy.CodedPicture;
import io.mendcast.server.copy.CodedSource;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.server.copy.DatagramCopier;
import io.mendcast.server.copy.VideoCopier;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyTest {
  private static final long MILLI = CopyRig.MILLI;
  private static final Passphrase SECRET = new Passphrase("correct horse battery");

  @TempDir Path folder;

  private record Arrived(int flow, byte[] bytes, long nanos) {}

  private final List<Arrived> arrived = new ArrayList<>();
  private CopyRig rig;
  private Relay relay;

  private DatagramCopier tunnel(
      ChannelSettings channel, long seed, LinkKnowledge link, long ceiling, Passphrase passphrase) {
    rig = new CopyRig(channel, seed);
    Optional.ofNullable(passphrase).ifPresent(rig.receiver::decryptWith);
    relay =
        rig.receiver.relayTo(
            (flow, datagram) -> arrived.add(new Arrived(flow, datagram, rig.nowNanos)), false);
    DatagramCopier copier =
        new DatagramCopier(CopyRig.settings(link, ceiling, passphrase), rig::send, 0);
    rig.copier = copier;
    return copier;
  }

  private static ChannelSettings channel(double loss, double burst, int delayMillis) {
    return ChannelSettings.CLEAN
        .withLoss(loss, burst)
        .withDelay(Duration.ofMillis(delayMillis), Duration.ZERO);
  }

  /** 2 Mbit/s, each datagram stamped with its time. */
  private void stream(DatagramCopier copier, int count) {
    for (int i = 0; i < count; i++) {
      rig.runUntil(i * 5_264_000L);
      copier.add(0, ByteBuffer.allocate(1316).putLong(rig.nowNanos).array(), rig.nowNanos);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 20, 0.003, 0.25", "4, 20, 0.012, 0.25", "0, 75, 0.015, 0.5"})
  void mostOfTenPercentLossIsRepairedInTime(
      double burst, int delay, double missing, double overhead) {
    int count = 20_000;
    DatagramCopier copier =
        tunnel(
            channel(0.1, burst, delay), 1, LinkKnowledge.FEEDBACK, CopySettings.NO_CEILING, null);
    stream(copier, count);
    rig.finish();
    long inTime =
        arrived.stream()
            .filter(
                each -> each.nanos - ByteBuffer.wrap(each.bytes).getLong() <= (delay + 130) * MILLI)
            .count();
    assertThat(1 - (double) inTime / count).isLessThan(missing);
    assertThat((double) copier.stats().wireBytes() / copier.stats().inputBytes() - 1)
        .isBetween(0.1, overhead);
    assertThat(arrived)
        .map(each -> ByteBuffer.wrap(each.bytes).getLong())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(rig.receiver.stats().packets().lost())
        .isGreaterThan(5 * rig.receiver.stats().relayed().missed());
  }

  @Test
  void datagramsOfAnySizeKeepTheirBytesAndTheirFlowsThroughEncryptionLossAndFlips() {
    LinkKnowledge told = new LinkKnowledge(Optional.of(new LinkQuality(0.02, 1, 1e-4)), true);
    DatagramCopier copier =
        tunnel(
            channel(0.02, 0, 5).withBitErrors(1e-4, 0), 2, told, CopySettings.NO_CEILING, SECRET);
    Random random = new Random(1);
    List<Arrived> sent = new ArrayList<>();
    rig.runUntil(300 * MILLI);
    for (int size : new int[] {0, 1, 188, 1316, 1217, 9000, 65_507, 0, 30, 4000}) {
      byte[] datagram = new byte[size];
      random.nextBytes(datagram);
      sent.add(new Arrived(size % 3, datagram, 0));
      copier.add(size % 3, datagram, rig.nowNanos);
      rig.runUntil(rig.nowNanos + 150 * MILLI);
    }
    rig.finish();
    assertThat(arrived)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("nanos")
        .isEqualTo(sent);
    assertThat(rig.receiver.stats().repairs().corrected()).isPositive();
    assertThat(rig.wire).allMatch(datagram -> datagram.length + 28 <= 1280);
  }

  @Test
  void theWireShowsNoPlainTextAndCannotBeReplayed() {
    DatagramCopier copier =
        tunnel(
            ChannelSettings.CLEAN,
            1,
            new LinkKnowledge(Optional.of(new LinkQuality(0.2, 1, 0)), false),
            CopySettings.NO_CEILING,
            SECRET);
    stream(copier, 100);
    rig.finish();
    assertThat(rig.wire)
        .noneMatch(datagram -> HexFormat.of().formatHex(datagram).contains("00".repeat(8)));
    rig.wire.forEach(datagram -> rig.receiver.onDatagram(datagram, rig.nowNanos));
    rig.receiver.finish(rig.nowNanos);
    assertThat(arrived).hasSize(100);
    assertThat(rig.receiver.stats().refusals().replayed()).isEqualTo(rig.wire.size());
  }

  @ParameterizedTest
  @CsvSource({"2200000, true", "4000000, false"})
  void protectionStaysUnderTheCeilingAndSaysWhenThatIsTooLow(long ceiling, boolean cramped) {
    DatagramCopier copier =
        tunnel(
            channel(0.1, 0, 20),
            1,
            new LinkKnowledge(Optional.of(new LinkQuality(0.1, 1, 0)), false),
            ceiling,
            null);
    stream(copier, 2000);
    assertThat(copier.stats().cramped()).isEqualTo(cramped);
    assertThat(copier.stats().wireBytes() * 8e9 / rig.nowNanos).isLessThan(1.02 * ceiling);
  }

  @Test
  void aKeyframeRequestFindsItsWayBackToItsSource() {
    stream(
        tunnel(ChannelSettings.CLEAN, 1, LinkKnowledge.FEEDBACK, CopySettings.NO_CEILING, SECRET),
        50);
    byte[] request = Rtcp.write(List.of(new RtcpPacket.PictureLoss(1, 2)));
    relay.handBack(3, request, rig.nowNanos);
    rig.finish();
    assertThat(rig.returned)
        .singleElement()
        .matches(
            each -> each.getFlow() == 3 && Arrays.equals(each.getData().toByteArray(), request));
  }

  @ParameterizedTest
  @CsvSource({"a.264, 0, 100", "a.mp4, 0, 100", "a.264, 0.05, 95"})
  void anX264StreamCopiedOneWayAndEncryptedShowsItsPicturesExactly(
      String name, double loss, int percent) throws IOException {
    Path file = folder.resolve(name);
    Streams.ffmpeg(
        "-i {} -frames:v 300 -threads 1 -c:v libx264 -preset veryfast -b:v 800k -g 60 {}",
        Prerequisites.clip("foreman_cif"),
        file);
    Streams.ffmpeg("-i {} -fps_mode passthrough {}", file, folder.resolve("ffmpeg.y4m"));
    List<Picture> decoded =
        Streams.read(Sources.open(SourceSpec.of(folder.resolve("ffmpeg.y4m").toString())), 300);
    rig = new CopyRig(channel(loss, 0, 20), 1);
    rig.receiver.decryptWith(SECRET);
    try (CodedSource source = new CodedSource(SourceSpec.of(file.toString()), notice -> {})) {
      VideoCopier copier =
          new VideoCopier(
              CopyRig.settings(
                  new LinkKnowledge(Optional.of(new LinkQuality(loss, 1, 0)), false),
                  CopySettings.NO_CEILING,
                  SECRET),
              source.rate(),
              rig::send,
              0);
      rig.copier = copier;
      for (int i = 0; i < decoded.size(); i++) {
        rig.runUntil(source.rate().ticksAt(i, 1000 * MILLI));
        copier.add(source.next().orElseThrow());
      }
    }
    rig.finish();
    assertThat(rig.shown.size()).isEqualTo(decoded.size());
    long exact =
        IntStream.range(0, decoded.size())
            .filter(i -> Arrays.equals(decoded.get(i).luma(), rig.shown.get(i).luma()))
            .count();
    assertThat(exact).isGreaterThanOrEqualTo(percent * decoded.size() / 100);
  }

  @Test
  void datagramsFlowAgainAfterAnOutageInWhichTheNumbersWentHalfwayRound() {
    DatagramCopier copier =
        tunnel(ChannelSettings.CLEAN, 1, LinkKnowledge.FEEDBACK, CopySettings.NO_CEILING, null);
    stream(copier, 10);
    rig.link.configure(Direction.FORWARD, ChannelSettings.CLEAN.withLoss(1, 0));
    for (int i = 0; i < 800; i++) {
      copier.add(0, new byte[60_000], rig.nowNanos);
      rig.runUntil(rig.nowNanos + 5 * MILLI);
      rig.wire.clear();
    }
    rig.runUntil(rig.nowNanos + 100 * MILLI);
    rig.link.configure(Direction.FORWARD, ChannelSettings.CLEAN);
    copier.add(1, new byte[7], rig.nowNanos);
    rig.finish();
    assertThat(arrived.get(arrived.size() - 1).flow).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"600000, 200, true", "600000, 30, true", "5000000, 200, false"})
  void onALinkThatIsTooNarrowProtectionGivesWayAndSaysSo(
      long capacity, int queueMillis, boolean cramped) {
    rig = new CopyRig(channel(0, 0, 20).withRate(capacity, Duration.ofMillis(queueMillis)), 1);
    rig.receiver.relayTo((flow, datagram) -> {}, false);
    VideoCopier copier =
        new VideoCopier(
            CopyRig.settings(LinkKnowledge.FEEDBACK, CopySettings.NO_CEILING, null),
            FrameRate.of(30),
            rig::send,
            0);
    rig.copier = copier;
    byte[] slice = new byte[4000];
    Arrays.fill(slice, (byte) 0x41);
    boolean warned = false;
    for (int i = 0; i < 450; i++) {
      rig.runUntil(i * 100 * MILLI / 3);
      copier.add(
          new CodedPicture(List.of(slice), 3000L * (i == 0 ? 0 : i % 4 == 1 ? i + 3 : i - 1)));
      warned |= copier.stats().cramped();
    }
    assertThat(warned).isEqualTo(cramped);
    assertThat((double) copier.stats().wireBytes() / copier.stats().inputBytes())
        .isLessThan(cramped ? 2.2 : 1.2);
  }
}
