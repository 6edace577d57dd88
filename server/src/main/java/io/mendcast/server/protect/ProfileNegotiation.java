package io.mendcast.server.protect;

import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;

/**
 * Keeps an encoder in Baseline profile unless the receiver that is there now has said that it
 * decodes High.
 */
public final class ProfileNegotiation {
  private final VideoEncoder encoder;
  private final int streamSsrc;
  private int receiverSsrc;
  private boolean decodesHigh;

  public ProfileNegotiation(VideoEncoder encoder, int streamSsrc) {
    this.encoder = encoder;
    this.streamSsrc = streamSsrc;
  }

  /**
   * A receiver that takes another's place may ask for a keyframe before it has said what it
   * decodes.
   */
  public void receive(byte[] datagram) {
    for (RtcpPacket packet : Rtcp.parse(datagram)) {
      if (packet instanceof RtcpPacket.PictureLoss pli
          && pli.mediaSsrc() == streamSsrc
          && pli.ssrc() != receiverSsrc) {
        decodesHigh = false;
      }
      if (packet instanceof RtcpPacket.ReceiverReport report) {
        ControlMessages.linkReport(datagram)
            .filter(link -> link.getSsrc() == streamSsrc)
            .ifPresent(
                link -> {
                  receiverSsrc = report.ssrc();
                  decodesHigh = link.getDecodesHighProfile();
                });
      }
    }
  }

  /** A relay never says so, since it does not know its players. */
  public boolean decodesHigh() {
    return decodesHigh;
  }

  /** Call it before each picture. Once reports have ceased, any player may be listening. */
  public void apply(boolean hearsReceiver) {
    decodesHigh &= hearsReceiver;
    encoder.allowHighProfile(decodesHigh);
  }
}
