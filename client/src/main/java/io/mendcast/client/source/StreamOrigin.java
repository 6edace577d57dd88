package io.mendcast.client.source;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.PictureSize;

/**
 * Where in a stream the receiver comes in.
 *
 * @param timestamp the RTP timestamp of frame 0
 * @param frame the frame that is being sent at {@code nanos}
 * @param sequence about the number of the first packet that arrived
 * @param fromStart whether the receiver was listening when frame 0 was sent; of a foreign stream,
 *     that is the first frame that it hears
 */
public record StreamOrigin(
    FrameRate rate, int timestamp, long frame, long sequence, long nanos, boolean fromStart) {

  private static final long MAX_FRAMES = 1L << 32;

  /** A receiver that hears nothing of this many first seconds has joined late, for all purposes. */
  private static final int MAX_MISSED_SECONDS = 10;

  private static final double CLOCK_SLACK_SECONDS = 0.25;

  /** Whether a message that passed its checksum also makes sense. */
  public static boolean isUsable(StreamInfo info) {
    return info.getRateNumerator() > 0
        && FrameRate.isSupported((double) info.getRateNumerator() / info.getRateDenominator())
        && info.getFrames() >= 0
        && info.getFrames() < MAX_FRAMES
        && isUsable(new PictureSize(info.getWidth(), info.getHeight()));
  }

  /** Zero is a size that is not stated. */
  private static boolean isUsable(PictureSize size) {
    return size.equals(new PictureSize(0, 0))
        || (size.isSupported() && size.width() % 2 == 0 && size.height() % 2 == 0);
  }

  public static FrameRate rateOf(StreamInfo info) {
    return new FrameRate(info.getRateNumerator(), info.getRateDenominator());
  }

  public static StreamOrigin announced(
      StreamInfo info, RtpSource source, long nowNanos, long listeningSinceNanos) {
    FrameRate rate = rateOf(info);
    double listenedSeconds = (double) (nowNanos - listeningSinceNanos) / Ticks.SECOND_NANOS;
    double sentSeconds = info.getFrames() / rate.perSecond();
    return new StreamOrigin(
        rate,
        info.getFirstTimestamp(),
        info.getFrames(),
        info.getFirstSequence() + Math.max(0, info.getPackets() - source.packets().size()),
        nowNanos,
        sentSeconds <= Math.min(MAX_MISSED_SECONDS, listenedSeconds + CLOCK_SLACK_SECONDS));
  }

  public static StreamOrigin inferred(
      RtpSource source, double statedFrameRate, PayloadFormat format, VideoDecoder decoder) {
    decoder.readHeaders(format.depacketizer().depacketize(source.packets()));
    FrameRate rate =
        FrameRateDetector.choose(statedFrameRate, decoder.frameRate(), source.packets());
    int index = source.anchor(Ticks.period(rate));
    RtpPacket anchor = source.packets().get(index);
    long nanos = source.arrivalNanos(anchor);
    return new StreamOrigin(rate, anchor.timestamp(), 0, anchor.sequence() - index, nanos, true);
  }

  public long ticks() {
    return rate.ticksAt(frame, Ticks.SECOND);
  }
}
