package io.mendcast.proto.rtp;

import java.util.List;

/**
 * Unpacks the pictures of one stream, and may learn from each what its sender's packets are like.
 */
public interface Depacketizer {
  /**
   * Unpacks what arrived of one picture, whatever damage it carries.
   *
   * @param packets in sequence order; a step other than 1 in their numbers stands for a loss
   */
  List<byte[]> depacketize(List<RtpPacket> packets);
}
