package io.mendcast.lab.fuzz;

import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.proto.rtcp.Rtcp;
import java.io.IOException;
import java.util.List;

/** A parser to fuzz, with all that stands behind it. */
enum Target {
  H264,
  HIGH,
  H263,
  EMBEDDED,
  RTP,
  REORDERED,
  TS,
  CARRIED,
  REPAIR,
  RTCP,
  RTSP,
  SDP,
  PCAP,
  Y4M;

  List<byte[]> samples() throws IOException {
    return switch (this) {
      case H264 -> Samples.files("none", "rs");
      case HIGH -> Samples.highProfileFiles();
      case REORDERED -> List.of(Samples.reorderedStream());
      case H263 -> Samples.files("armp", "resync-ip4e+fzw");
      case EMBEDDED ->
          Samples.streams("echo", "rdh-rs", "rdh", "de-dct", "de-queen", "resync-ip4e+fzw");
      case RTP ->
          List.of(
              Samples.streams("none").get(0),
              Samples.foreignStream("none"),
              Samples.foreignStream("armp"));
      case TS -> List.of(Samples.transportStream());
      case CARRIED -> List.of(Samples.carriedDatagrams());
      case REPAIR -> List.of(Samples.unguardedStream());
      case RTCP -> List.of(Samples.reports());
      case RTSP -> List.of(Samples.rtsp());
      case SDP -> List.of(Samples.sdp());
      case PCAP -> Samples.captures();
      case Y4M -> Samples.y4m();
    };
  }

  /** Returns how much was understood, in pictures or messages. */
  long read(byte[] input) throws IOException {
    return switch (this) {
      case H264, HIGH, H263 -> Readers.codedFile(input);
      case EMBEDDED, RTP, REORDERED, TS -> Readers.receiver(Capture.split(input));
      case CARRIED -> Readers.relay(Capture.split(input).stream().map(Target::withEcc).toList());
      case REPAIR -> Readers.receiver(Capture.split(input).stream().map(Target::withEcc).toList());
      case RTCP -> {
        List<byte[]> reports = Capture.split(input).stream().map(Readers::sealControl).toList();
        yield Readers.receiver(reports) + Readers.sender(reports);
      }
      case RTSP -> Readers.rtsp(input);
      case SDP -> Readers.sdp(input);
      case PCAP -> Readers.capture(input);
      case Y4M -> Readers.y4m(input);
    };
  }

  /** Sealed after the change, so that no checksum stops it. */
  private static byte[] withEcc(byte[] datagram) {
    return datagram.length == 0 || Rtcp.isRtcp(datagram) ? datagram : PacketEcc.seal(datagram, 0);
  }
}
