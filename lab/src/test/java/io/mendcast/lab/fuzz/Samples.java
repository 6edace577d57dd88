package io.mendcast.lab.fuzz;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.AnnexB;
import io.mendcast.codec.h264.Nal;
import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.v1.Control;
import io.mendcast.proxy.PcapWriter;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.server.copy.DatagramCopier;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sound inputs, from which fuzzing starts. */
final class Samples {
  private Samples() {}

  static List<byte[]> files(String... schemes) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String name : schemes) {
      SchemeSpec scheme = SchemeSpec.parse(name);
      EncoderSettings coding = Capture.coding(scheme);
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      try (VideoEncoder encoder = Coders.fileEncoder(Capture.FORMAT, coding, scheme)) {
        for (int frame = 0; frame < Capture.FRAMES; frame++) {
          for (CodedPart part : encoder.encode(Capture.picture(frame))) {
            file.writeBytes(Coders.frame(coding.codec(), encoder, part));
          }
        }
      }
      files.add(file.toByteArray());
    }
    return files;
  }

  /** x264 made these of the test scene. Between them they use each tool of High profile. */
  static List<byte[]> highProfileFiles() throws IOException {
    return List.of(resource("cabac-pyramid.264"), resource("cavlc-temporal.264"));
  }

  /** B pictures over RTP, with one packet lost. */
  static byte[] reorderedStream() throws IOException {
    int[] displayOrder = {0, 4, 2, 1, 3, 8, 6, 5, 7, 9, 13, 11, 10, 12};
    List<byte[]> datagrams = new ArrayList<>();
    int slices = 0;
    AnnexB file = new AnnexB(new ByteArrayInputStream(resource("cabac-pyramid.264")));
    for (byte[] unit = file.next(); unit != null; unit = file.next()) {
      int timestamp = 3000 * displayOrder[slices / 2];
      slices += Nal.isSlice(unit) ? 1 : 0;
      datagrams.add(
          new RtpPacket(
                  96, Nal.isSlice(unit) && slices % 2 == 0, datagrams.size(), timestamp, 7, unit)
              .toBytes());
    }
    datagrams.remove(12);
    return Capture.join(datagrams.stream());
  }

  static byte[] transportStream() throws IOException {
    byte[] stream = resource("cabac-pyramid.ts");
    return Capture.join(
        IntStream.range(0, stream.length / 188)
            .mapToObj(i -> Arrays.copyOfRange(stream, 188 * i, 188 * i + 188)));
  }

  static byte[] carriedDatagrams() {
    List<byte[]> sent = new ArrayList<>();
    DatagramCopier copier =
        new DatagramCopier(
            new CopySettings(
                SchemeSpec.parse("auto").linkParts(),
                new LinkKnowledge(Optional.empty(), true, false, 400),
                CopySettings.NO_CEILING,
                Optional.empty(),
                1),
            sent::add,
            0);
    for (int i = 0; i < 12; i++) {
      copier.add(i % 3, new byte[60 * i], i * Capture.STEP_NANOS);
      copier.advance(i * Capture.STEP_NANOS);
    }
    sent.remove(5);
    return Capture.join(
        sent.stream()
            .map(
                datagram ->
                    PacketEcc.open(datagram).map(PacketEcc.Opened::packet).orElse(datagram)));
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  static List<byte[]> streams(String... schemes) {
    return Stream.of(schemes).map(scheme -> Capture.join(Capture.stream(scheme).stream())).toList();
  }

  /** With no word from the sender, so that all must be inferred. */
  static byte[] foreignStream(String scheme) {
    return Capture.join(Capture.stream(scheme).stream().filter(datagram -> !Rtcp.isRtcp(datagram)));
  }

  static byte[] unguardedStream() {
    return Capture.join(
        Capture.stream("auto").stream()
            .map(
                datagram ->
                    PacketEcc.open(datagram).map(PacketEcc.Opened::packet).orElse(datagram)));
  }

  /** Both ends' RTCP, and each of their messages bare. */
  static byte[] reports() {
    List<byte[]> stream = Capture.stream("auto");
    List<byte[]> reports = new ArrayList<>(stream.stream().filter(Rtcp::isRtcp).toList());
    Readers.receiver(stream, reports::add);
    return Capture.join(
        reports.stream()
            .flatMap(
                report ->
                    Stream.concat(
                        Stream.of(report),
                        messages(report).map(control -> control.build().toByteArray()))));
  }

  private static Stream<Control.Builder> messages(byte[] report) {
    return Stream.of(
            ControlMessages.streamInfo(report).map(Control.newBuilder()::setStreamInfo),
            ControlMessages.signatures(report).map(Control.newBuilder()::setSignatures),
            ControlMessages.linkReport(report).map(Control.newBuilder()::setLinkReport),
            ControlMessages.qualityReport(report).map(Control.newBuilder()::setQualityReport))
        .flatMap(Optional::stream);
  }

  static byte[] sdp() {
    try (VideoEncoder encoder =
        Coders.encoder(Capture.FORMAT, EncoderSettings.DEFAULT, SchemeSpec.NONE)) {
      return text(
          new SessionDescription(
                  "::1",
                  5004,
                  96,
                  "H264",
                  PayloadFormat.H264.sdpParameters(encoder.headers(), 64, 48),
                  30)
              .toText());
    }
  }

  static byte[] rtsp() {
    return text(
        "SETUP /live RTSP/1.0\r\nCSeq: 1\r\nTransport: RTP/AVP;unicast;client_port=4-5,RTP/AVP/TCP\r\n"
            + "Authorization: Digest username=\"ann\", realm=\"r\", nonce=\"1\", uri=\"/\", response=\"0\"\r\n\r\n"
            + "$\0\0\3abcSET_PARAMETER * RTSP/1.0\r\nContent-Length: 2\r\n\r\nab");
  }

  static List<byte[]> y4m() {
    return List.of(
        text(
            "YUV4MPEG2 W4 H2 F30000:1001 It A1:1 C420jpeg XA=B\nFRAME\n123456789012FRAME Ip\n123456"),
        text("YUV4MPEG2 C422p10 H2 W3\nFRAME\n" + "\1".repeat(28)),
        text("YUV4MPEG2 W2 H3 Cmono\nFRAME\n123456"));
  }

  private static byte[] text(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The same call as pcap with raw IP, and as pcapng with Ethernet, VLAN, IPv6 and fragments. */
  static List<byte[]> captures() throws IOException {
    ByteArrayOutputStream pcap = new ByteArrayOutputStream();
    ByteArrayOutputStream pcapng = new ByteArrayOutputStream();
    pcapng.writeBytes(
        HexFormat.of()
            .parseHex(
                "0a0d0d0a0000001c1a2b3c4d00010000ffffffffffffffff0000001c"
                    + "0000000100000020000100000000000000090001090000000000000000000020"));
    InetSocketAddress end = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);
    try (PcapWriter writer = new PcapWriter(pcap, 0)) {
      long nanos = 0;
      for (byte[] datagram : Capture.stream("none")) {
        nanos += Capture.STEP_NANOS;
        writer.write(end, end, datagram, nanos);
        byte[] udp =
            ByteBuffer.allocate(8 + datagram.length)
                .putInt(0x138C138C)
                .putInt(8 + datagram.length << 16)
                .put(datagram)
                .array();
        pcapng.writeBytes(fragmentBlock(udp, 0, 16, nanos));
        pcapng.writeBytes(fragmentBlock(udp, 16, udp.length, nanos));
      }
    }
    return List.of(pcap.toByteArray(), pcapng.toByteArray());
  }

  private static byte[] fragmentBlock(byte[] udp, int from, int to, long nanos) {
    int frame = 66 + to - from;
    int block = 32 + (frame + 3) / 4 * 4;
    return ByteBuffer.allocate(block)
        .putInt(6)
        .putInt(block)
        .putInt(0)
        .putLong(nanos)
        .putInt(frame)
        .putInt(frame)
        .put(new byte[12])
        .putInt(0x81000001)
        .putShort((short) 0x86DD)
        .putInt(0x60000000)
        .putInt(8 + to - from << 16 | 44 << 8)
        .put(new byte[32])
        .putInt(17 << 24 | from | (to < udp.length ? 1 : 0))
        .putInt((int) nanos)
        .put(udp, from, to - from)
        .putInt(block - 4, block)
        .array();
  }
}
