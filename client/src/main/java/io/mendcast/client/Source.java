package io.mendcast.client;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream that has passed probation.
 *
 * @param arrivals all that came in the meantime, its own datagrams among them
 * @param packets those of its RTP packets whose SSRC and payload type are intact
 * @param info what the sender says of it; null if it is not a Mendcast sender
 */
record Source(
    int ssrc,
    int payloadType,
    List<Arrival> arrivals,
    List<RtpPacket> packets,
    @Nullable StreamInfo info) {

  private static final int MAX_STEP = 8;

  /** The first packet whose sequence number and timestamp both of the next two bear out. */
  RtpPacket anchor() {
    for (int i = 0; i + 2 < packets.size(); i++) {
      RtpPacket packet = packets.get(i);
      if (leadsTo(packet, packets.get(i + 1)) && leadsTo(packet, packets.get(i + 2))) {
        return packet;
      }
    }
    return packets.get(0);
  }

  static boolean leadsTo(RtpPacket packet, RtpPacket later) {
    int steps = (short) (later.sequence() - packet.sequence());
    int ticks = later.timestamp() - packet.timestamp();
    return steps > 0 && steps <= MAX_STEP && ticks >= 0 && ticks <= 2 * Ticks.SECOND;
  }
}
