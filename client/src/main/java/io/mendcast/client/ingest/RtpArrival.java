package io.mendcast.client.ingest;

import io.mendcast.client.source.Arrival;
import io.mendcast.proto.rtp.RtpPacket;
import java.nio.ByteBuffer;

/** A datagram, and the packet in it. */
record RtpArrival(RtpPacket packet, Arrival arrival) {
  long nanos() {
    return arrival.nanos();
  }

  /** A packet that was held is passed on at the present time, which never runs backward. */
  RtpArrival at(long nanos) {
    return new RtpArrival(
        packet, new Arrival(arrival.datagram(), nanos, arrival.sentBytes(), false));
  }

  RtpArrival with(int ssrc, int sequenceOffset, int timestampOffset) {
    if (ssrc == packet.ssrc() && sequenceOffset == 0 && timestampOffset == 0) {
      return this;
    }
    RtpPacket changed =
        new RtpPacket(
            packet.payloadType(),
            packet.marker(),
            packet.sequence() + sequenceOffset,
            packet.timestamp() + timestampOffset,
            ssrc,
            packet.payload());
    byte[] datagram =
        ByteBuffer.wrap(arrival.datagram().clone())
            .putShort(2, (short) changed.sequence())
            .putInt(4, changed.timestamp())
            .putInt(8, ssrc)
            .array();
    return new RtpArrival(changed, new Arrival(datagram, nanos(), arrival.sentBytes(), false));
  }
}
