package io.mendcast.server;

import io.mendcast.server.protect.ProtectionStats;
import io.mendcast.video.FrameRate;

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
    Feedback feedback,
    EffortStats effort,
    ProtectionStats protection) {
  static final SenderStats NONE =
      new SenderStats(
          0,
          new CodingStats(0, 0, 0, 0),
          0,
          0,
          0,
          Feedback.NONE,
          EffortStats.FULL,
          ProtectionStats.OFF);

  SenderStats withEffort(EffortStats spent) {
    return new SenderStats(
        frames, coding, rtpPackets, rtcpPackets, wireBytes, feedback, spent, protection);
  }

  /** The mean wire rate over the length of the video. */
  public double wireKbps(FrameRate rate) {
    return frames == 0 ? 0 : wireBytes * 8 * rate.perSecond() / frames / 1000;
  }

  public long droppedFrames() {
    return frames - coding.pictures();
  }
}
