package io.mendcast.server.protect;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.video.Picture;
import java.util.List;

/**
 * An encoder that gets a share of the wire rate. It is charged that share of every wire byte, so
 * the wire rate holds even if the share is wrong, and a large picture answers for its own
 * protection.
 */
final class SharedRateEncoder extends ForwardingEncoder {
  private double share = 1;
  private double uncharged;
  private long bitrate;

  SharedRateEncoder(VideoEncoder inner) {
    super(inner);
  }

  void allot(long wireRate, double videoShare) {
    share = videoShare;
    long next = Math.round(wireRate * share);
    if (next != bitrate) {
      setBitrate(next);
    }
    bitrate = next;
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    List<CodedPart> parts = super.encode(source);
    uncharged -= (1 - share) * parts.stream().mapToInt(CodedPart::sizeBytes).sum();
    return parts;
  }

  @Override
  public void chargeOverhead(int bytes) {
    uncharged += share * bytes;
    super.chargeOverhead((int) uncharged);
    uncharged -= (int) uncharged;
  }
}
