package io.mendcast.client.source;

import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names a stream that is neither H.264 nor H.263, by its payload type or the look of its payloads.
 */
final class EncodingDetector {
  private static final Map<Integer, String> STATIC_VIDEO =
      Map.of(26, "JPEG", 31, "H.261", 32, "MPEG-1 or MPEG-2 video", 34, PayloadFormats.RFC_2190);
  private static final int LAST_AUDIO_TYPE = 23;

  /** Audio clocks run at up to 48 kHz, and those of video at 90. */
  private static final double FASTEST_AUDIO_CLOCK = 60_000;

  private static final double MOST = 0.8;

  /** A test of a payload's first two bytes, and of its place in its picture. */
  private interface Look {
    boolean fits(int first, int second, boolean opens, boolean closes);
  }

  private EncodingDetector() {}

  /** Empty if the packets, which came over so many seconds, may well be playable. */
  static Optional<String> otherEncoding(List<RtpPacket> packets, double seconds) {
    if (packets.isEmpty() || mostly(packets, EncodingDetector::isH264)) {
      return Optional.empty();
    }
    int type = packets.get(0).payloadType();
    if (type <= LAST_AUDIO_TYPE || STATIC_VIDEO.containsKey(type)) {
      return Optional.of(STATIC_VIDEO.getOrDefault(type, "audio"));
    }
    // Two zeros begin a start code, which some senders leave before each H.264 unit.
    if (PayloadFormat.guess(packets).equals(PayloadFormat.H263)
        || mostly(
            packets,
            (first, second, opens, closes) ->
                first + second == 0 || isH264(first, second, opens, closes))) {
      return Optional.empty();
    }
    int ticks = packets.get(packets.size() - 1).timestamp() - packets.get(0).timestamp();
    if (seconds > 0.5
        && ticks > 0
        && ticks / seconds < FASTEST_AUDIO_CLOCK
        && RtpSource.timestampSteps(packets).noneMatch(step -> step == 0)) {
      return Optional.of("audio");
    }
    return Stream.<Map.Entry<String, Look>>of(
            // RFC 7798, 1.1.4: layer 0, and a temporal id that is never 0.
            Map.entry(
                "H.265",
                (first, second, opens, closes) ->
                    (first & 0x81) == 0 && first >> 1 <= 49 && second >= 1 && second <= 7),
            // RFC 7741, 4.2: the S bit opens a picture.
            Map.entry(
                "VP8",
                (first, second, opens, closes) ->
                    opens ? (first & 0x5F) == 0x10 : (first & 0x48) == 0),
            // RFC 9628, 4.2: the B and E bits open and close it.
            Map.entry(
                "VP9",
                (first, second, opens, closes) ->
                    (first & 0x0C) == (opens ? 8 : 0) + (closes ? 4 : 0)),
            // AV1's aggregation header: nothing is continued across pictures, and three bits are
            // reserved.
            Map.entry(
                "AV1",
                (first, second, opens, closes) ->
                    (first & (opens ? 0x87 : 0x07)) == 0 && (!closes || (first & 0x40) == 0)))
        .filter(entry -> mostly(packets, entry.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static boolean isH264(int first, int second, boolean opens, boolean closes) {
    int type = first & 0x9F;
    int inner = type == 28 ? second & 0x3F : type;
    return inner == 1 || (inner >= 5 && inner <= 9) || (type == 24 && second < 8);
  }

  private static boolean mostly(List<RtpPacket> packets, Look look) {
    long fitting =
        IntStream.range(0, packets.size())
            .filter(
                i -> {
                  RtpPacket packet = packets.get(i);
                  byte[] payload = packet.payload();
                  return payload.length >= 2
                      && look.fits(
                          payload[0] & 0xFF,
                          payload[1] & 0xFF,
                          i == 0 || packets.get(i - 1).timestamp() != packet.timestamp(),
                          packet.marker());
                })
            .count();
    return fitting >= MOST * packets.size();
  }
}
