package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.h264.Nal;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.video.Picture;
import io.mendcast.video.scale.Resampling;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherSendersTest {
  private static final int FRAMES = 4 * OtherSender.GOP;
  private static final int FU_A = 28;
  private static final int START = 0x80;
  private static final int END = 0x40;

  private final OtherSender sender = new OtherSender();

  @Test
  void parameterSetsOnlyInTheSdp() {
    sender.sendsHeaders = frame -> false;
    sender.send(96, 64, FRAMES);
    SessionDescription sdp =
        new SessionDescription(
            "", 0, 102, "H264", PayloadFormat.H264.sdpParameters(sender.headers, 96, 64), 0);

    assertThat(wrongIn(sender.play(sdp))).isEmpty();
  }

  @Test
  void parameterSetsThatComeLate() {
    sender.sendsHeaders = frame -> frame == 2 * OtherSender.GOP;

    assertThat(wrongPictures())
        .hasSize(2 * OtherSender.GOP)
        .allMatch(frame -> frame < 2 * OtherSender.GOP);
  }

  @Test
  void aNewResolutionIsScaledToTheFirst() {
    List<Picture> shown = sender.send(96, 64, 40).send(160, 96, 20).send(48, 32, 20).play(null);

    assertThat(wrongIn(shown)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void markersOnNoPacketOrOnAll(boolean marker) {
    sender.packing =
        packet ->
            new RtpPacket(
                    packet.payloadType(),
                    marker,
                    packet.sequence(),
                    packet.timestamp(),
                    packet.ssrc(),
                    packet.payload())
                .toBytes();

    assertThat(wrongPictures()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void paddingExtensionsAndContributorsOnSomePackets(int every) {
    sender.packing =
        packet -> packet.sequence() % every == 0 ? decorated(packet) : packet.toBytes();

    assertThat(wrongPictures()).isEmpty();
  }

  private static byte[] decorated(RtpPacket packet) {
    byte[] plain = packet.toBytes();
    return ByteBuffer.allocate(plain.length + 8 + 8 + 4)
        .put(plain, 0, RtpPacket.HEADER_BYTES)
        .putLong(0x1111_1111_2222_2222L)
        .putLong(0xBEDE_0001_1041_0000L)
        .put(packet.payload())
        .putInt(4)
        .put(0, (byte) 0xB2)
        .array();
  }

  @Test
  void emptyPayloads() {
    sender.payloads =
        list -> list.stream().flatMap(payload -> Stream.of(new byte[0], payload)).toList();

    assertThat(wrongPictures()).isEmpty();
  }

  @Test
  void unitsInOneFragmentThatBothStartsAndEnds() {
    sender.payloads =
        list ->
            list.stream()
                .map(payload -> Nal.isSlice(payload) ? asOneFragment(payload) : payload)
                .toList();

    assertThat(wrongPictures()).isEmpty();
  }

  private static byte[] asOneFragment(byte[] unit) {
    return ByteBuffer.allocate(unit.length + 1)
        .put((byte) (unit[0] & 0xE0 | FU_A))
        .put((byte) (START | END | Nal.type(unit)))
        .put(unit, 1, unit.length - 1)
        .array();
  }

  @ParameterizedTest
  @ValueSource(ints = {START, 0, END})
  void aLostFragmentHarmsNothingBeyondTheNextKeyframe(int flags) {
    sender.packetBytes = 50;
    AtomicBoolean lost = new AtomicBoolean();
    sender.packing =
        packet ->
            sender.pictures.size() > 2 * OtherSender.GOP
                    && Nal.type(packet.payload()) == FU_A
                    && (packet.payload()[1] & (START | END)) == flags
                    && !lost.getAndSet(true)
                ? null
                : packet.toBytes();

    assertThat(wrongPictures()).isNotEmpty().allMatch(frame -> frame / OtherSender.GOP == 2);
  }

  @Test
  void datagramsOfNearly64Kilobytes() {
    sender.coding = sender.coding.withQp(0).withSlices(0, 0);
    sender.packetBytes = 65_507 - RtpPacket.HEADER_BYTES;

    assertThat(wrongIn(sender.send(800, 600, 3).play(null))).isEmpty();
    assertThat(sender.largestDatagram()).isGreaterThan(60_000);
  }

  @ParameterizedTest
  @CsvSource({"20000, 0", "-20000, 0", "0, 900000000", "12345, -900000000"})
  void numbersThatJumpCostAtMostOneRunOfPictures(int sequences, int ticks) {
    sender.send(96, 64, FRAMES);
    sender.sequence += sequences;
    sender.timestamp += ticks;

    assertThat(wrongPictures())
        .allMatch(frame -> frame >= FRAMES && frame < FRAMES + OtherSender.GOP);
  }

  @Test
  void aRestartWithANewSsrc() {
    sender.send(96, 64, FRAMES);
    sender.ssrc = 0x7654_3210;
    sender.sequence = 7;
    sender.timestamp = 123_456_789;

    assertThat(wrongPictures()).isEmpty();
  }

  private List<Integer> wrongPictures() {
    return wrongIn(sender.send(96, 64, FRAMES).play(null));
  }

  private List<Integer> wrongIn(List<Picture> shown) {
    assertThat(shown).hasSameSizeAs(sender.pictures);
    Picture expected = shown.get(0).copy();
    return IntStream.range(0, shown.size())
        .filter(
            frame -> {
              Resampling.fit(sender.pictures.get(frame), expected);
              return !Arrays.equals(expected.luma(), shown.get(frame).luma());
            })
        .boxed()
        .toList();
  }
}
