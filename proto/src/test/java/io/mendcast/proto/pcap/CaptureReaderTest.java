package io.mendcast.proto.pcap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureReaderTest {
  private static final byte[] PAYLOAD =
      "twenty-four bytes of data".substring(0, 24).getBytes(StandardCharsets.US_ASCII);
  private static final byte[] UDP =
      ByteBuffer.allocate(32)
          .putChar((char) 4000)
          .putChar((char) 5004)
          .putChar((char) 32)
          .putChar((char) 0)
          .put(PAYLOAD)
          .array();
  private static final int RAW = 101;

  @ParameterizedTest
  @CsvSource({
    "1, 000000000000000000000000TYPE",
    "1, 00000000000000000000000088a8000181000002TYPE",
    "113, 0000000000000000000000000000TYPE",
    "276, TYPE000000000000000000000000000000000000",
    "0, 1e000000",
    "108, 00000002",
    "101, ''"
  })
  void readsEachLinkInBothFormatsAndVersions(int linkType, String header) throws IOException {
    byte[] four =
        join(HexFormat.of().parseHex(header.replace("TYPE", "0800")), ipv4(0, 32), new byte[6]);
    byte[] six = join(HexFormat.of().parseHex(header.replace("TYPE", "86dd")), ipv6(0, 32));
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      for (byte[] file :
          List.of(pcap(order, linkType, four, six), pcapng(order, linkType, four, six))) {
        List<CapturedDatagram> read = read(file);

        assertThat(read)
            .extracting(CapturedDatagram::to)
            .containsExactly(
                new InetSocketAddress("127.0.0.2", 5004), new InetSocketAddress("::2", 5004));
        assertThat(read)
            .extracting(CapturedDatagram::nanos)
            .containsExactly(7_000_000_000L, 7_000_001_000L);
        assertThat(read).allSatisfy(each -> assertThat(each.payload()).isEqualTo(PAYLOAD));
      }
    }
  }

  @Test
  void joinsFragmentsInAnyOrderAndDropsAPacketThatLacksOne() throws IOException {
    assertThat(
            read(
                pcap(
                    ByteOrder.BIG_ENDIAN, RAW, ipv4(16, 32), ipv6(0, 8), ipv4(0, 16), ipv6(8, 32))))
        .hasSize(2)
        .allSatisfy(each -> assertThat(each.payload()).isEqualTo(PAYLOAD));
    assertThat(read(pcap(ByteOrder.BIG_ENDIAN, RAW, ipv4(0, 8), ipv4(16, 32)))).isEmpty();
  }

  @Test
  void readsACutOffFileUpToTheCutAndSaysSo() throws IOException {
    byte[] frame = ipv4(0, 32);
    for (byte[] file :
        List.of(
            pcap(ByteOrder.BIG_ENDIAN, RAW, frame, frame),
            pcapng(ByteOrder.BIG_ENDIAN, RAW, frame, frame))) {
      try (CaptureReader reader =
          new CaptureReader(new ByteArrayInputStream(file, 0, file.length - 9))) {
        assertThat(reader.next()).isNotNull();
        assertThat(reader.next()).isNull();
        assertThat(reader.isCutOff()).isTrue();
      }
    }
  }

  @Test
  void countsPacketsThatASnapLengthHasCut() throws IOException {
    try (CaptureReader reader =
        new CaptureReader(
            new ByteArrayInputStream(
                pcap(ByteOrder.BIG_ENDIAN, RAW, Arrays.copyOf(ipv4(0, 32), 40))))) {
      assertThat(reader.next()).isNull();
      assertThat(reader.truncated()).isOne();
    }
  }

  @Test
  void readsGzipAndRefusesOtherFiles() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(pcap(ByteOrder.BIG_ENDIAN, RAW, ipv4(0, 32)));
    }

    assertThat(read(zipped.toByteArray())).hasSize(1);
    assertThatThrownBy(() -> read(PAYLOAD)).hasMessageContaining("neither pcap nor pcapng");
  }

  private static List<CapturedDatagram> read(byte[] file) throws IOException {
    List<CapturedDatagram> all = new ArrayList<>();
    try (CaptureReader reader = new CaptureReader(new ByteArrayInputStream(file))) {
      for (CapturedDatagram next = reader.next(); next != null; next = reader.next()) {
        all.add(next);
      }
    }
    return all;
  }

  /** A packet with this range of the datagram. */
  private static byte[] ipv4(int from, int to) {
    return ByteBuffer.allocate(20 + to - from)
        .putInt(0x45000000 + 20 + to - from)
        .putInt(9 << 16 | (to < UDP.length ? 0x2000 : 0) | from / 8)
        .putInt(0x40110000)
        .putInt(0x7F000001)
        .putInt(0x7F000002)
        .put(UDP, from, to - from)
        .array();
  }

  /** The same, behind a header of hop-by-hop options and one for fragments. */
  private static byte[] ipv6(int from, int to) {
    return ByteBuffer.allocate(56 + to - from)
        .putInt(0x60000000)
        .putInt(16 + to - from << 16 | 64)
        .putLong(0)
        .putLong(1)
        .putLong(0)
        .putLong(2)
        .putLong(44L << 56)
        .putInt(17 << 24 | from | (to < UDP.length ? 1 : 0))
        .putInt(9)
        .put(UDP, from, to - from)
        .array();
  }

  private static byte[] pcap(ByteOrder order, int linkType, byte[]... frames) {
    ByteBuffer out =
        ByteBuffer.allocate(1000)
            .order(order)
            .putInt(0xA1B2C3D4)
            .putChar((char) 2)
            .putChar((char) 4)
            .putLong(0)
            .putInt(65535)
            .putInt(linkType);
    for (int i = 0; i < frames.length; i++) {
      out.putInt(7).putInt(i).putInt(frames[i].length).putInt(frames[i].length).put(frames[i]);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** With times in nanoseconds, and a block of another kind. */
  private static byte[] pcapng(ByteOrder order, int linkType, byte[]... frames) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(order);
    out.putInt(0x0A0D0D0A)
        .putInt(28)
        .putInt(0x1A2B3C4D)
        .putChar((char) 1)
        .putChar((char) 0)
        .putLong(-1)
        .putInt(28);
    out.putInt(1)
        .putInt(32)
        .putChar((char) linkType)
        .putChar((char) 0)
        .putInt(0)
        .putChar((char) 9)
        .putChar((char) 1)
        .put(new byte[] {9, 0, 0, 0})
        .putInt(0)
        .putInt(32);
    out.putInt(4).putInt(16).putInt(0).putInt(16);
    for (int i = 0; i < frames.length; i++) {
      byte[] padded = Arrays.copyOf(frames[i], (frames[i].length + 3) / 4 * 4);
      long nanos = 7_000_000_000L + 1000L * i;
      out.putInt(6)
          .putInt(32 + padded.length)
          .putInt(0)
          .putInt((int) (nanos >> 32))
          .putInt((int) nanos)
          .putInt(frames[i].length)
          .putInt(frames[i].length)
          .put(padded)
          .putInt(32 + padded.length);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
