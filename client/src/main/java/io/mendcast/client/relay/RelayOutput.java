package io.mendcast.client.relay;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;

/**
 * Where a repaired stream goes. Its methods run on the receiver's thread, and may throw an {@link
 * java.io.UncheckedIOException}.
 */
public interface RelayOutput {
  /** A stream begins, in an encoding named as in SDP, and with the parameter sets of its SDP. */
  default void begin(String encoding, List<byte[]> parameterSets) {}

  /** A packet of video, at its playout time. */
  default void onPacket(RtpPacket packet) {}

  /** The same packets up to a second later, so with the repairs that came too late for playout. */
  default void onSettledPacket(RtpPacket packet) {}

  /** A carried datagram, at its playout time. */
  void onDatagram(int flow, byte[] datagram);
}
