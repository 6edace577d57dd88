package io.mendcast.server;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.List;

/** Codes source frames into numbered RTP packets, and repeats the headers among them. */
final class MediaPacketizer {
  /** Nothing can be shown without the headers, so the first pictures all bring them. */
  static final int OPENING_PICTURES = 6;

  private static final int FRAMING_BYTES = RtpPacket.HEADER_BYTES + RtpPacket.IP_UDP_BYTES;
  private static final long HEADER_INTERVAL_TICKS = RtpPacket.CLOCK_RATE / 4;

  private final VideoEncoder encoder;
  private final SenderSettings settings;
  private final StreamIdentity identity;
  private int sequence;
  private int maxPayloadBytes;
  private long latestTicks;
  private long headersTicks;
  private long pictures;
  private long keyPictures;
  private long embeddedBits;
  private double qp;

  MediaPacketizer(VideoEncoder encoder, SenderSettings settings, StreamIdentity identity) {
    this.encoder = encoder;
    this.settings = settings;
    this.identity = identity;
    sequence = identity.firstSequence();
    limitPayloads(settings.maxPayloadBytes());
    encoder.limitSlices(maxPayloadBytes);
  }

  void limitPayloads(int bytes) {
    maxPayloadBytes = Math.min(bytes, settings.maxPayloadBytes());
  }

  /** Returns what the previous picture held back, then the packets of this one. */
  List<RtpPacket> encode(Picture picture, long ticks) {
    List<CodedPart> parts = encoder.encode(picture);
    List<RtpPacket> packets = packetize(parts.subList(0, parts.size() - 1));
    CodedPart own = parts.get(parts.size() - 1);
    latestTicks = ticks;
    // Where lost packets are made good, headers matter only to those who join, at a keyframe.
    boolean repeats = !settings.protection().repairsLoss();
    if (own.key()
        || (repeats
            && (pictures < OPENING_PICTURES || ticks - headersTicks >= HEADER_INTERVAL_TICKS))
        || (!repeats && Long.bitCount(pictures) == 1 && pictures <= 32)) {
      packets.addAll(packetize(encoder.headers(), false, 0));
      headersTicks = ticks;
    }
    packets.addAll(packetize(List.of(own)));
    pictures++;
    keyPictures += own.key() ? 1 : 0;
    qp = own.qp();
    return packets;
  }

  List<RtpPacket> flush() {
    return packetize(encoder.flush());
  }

  CodingStats stats() {
    return new CodingStats(pictures, keyPictures, embeddedBits, qp);
  }

  private List<RtpPacket> packetize(List<CodedPart> parts) {
    List<RtpPacket> packets = new ArrayList<>();
    for (CodedPart part : parts) {
      packets.addAll(packetize(part.units(), part.endsPicture(), part.sizeBytes()));
      embeddedBits += part.embeddedBits();
    }
    return packets;
  }

  /** Charges the encoder for all but the {@code codedBytes} that it has counted itself. */
  private List<RtpPacket> packetize(List<byte[]> units, boolean endsPicture, int codedBytes) {
    List<byte[]> payloads = settings.payloadFormat().packetize(units, maxPayloadBytes);
    int timestamp = identity.firstTimestamp() + (int) latestTicks;
    List<RtpPacket> packets = new ArrayList<>();
    for (byte[] payload : payloads) {
      boolean marker = endsPicture && packets.size() == payloads.size() - 1;
      packets.add(
          new RtpPacket(
              StreamIdentity.PAYLOAD_TYPE,
              marker,
              sequence++,
              timestamp,
              identity.ssrc(),
              payload));
    }
    encoder.chargeOverhead(
        payloads.stream().mapToInt(payload -> FRAMING_BYTES + payload.length).sum() - codedBytes);
    return packets;
  }
}
