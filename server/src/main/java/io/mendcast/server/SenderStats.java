package io.mendcast.server;

/**
 * What a sender has done so far.
 *
 * @param frames source frames, those dropped included
 * @param wireBytes of RTP and RTCP, with 28 bytes of IP and UDP for each packet
 */
public record SenderStats(
    long frames,
    CodingStats coding,
    long rtpPackets,
    long rtcpPackets,
    long wireBytes,
    Feedback feedback) {
  static final SenderStats NONE =
      new SenderStats(0, new CodingStats(0, 0, 0, 0), 0, 0, 0, Feedback.NONE);

  public long droppedFrames() {
    return frames - coding.pictures();
  }
}
