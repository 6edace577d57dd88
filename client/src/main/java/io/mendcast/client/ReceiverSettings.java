package io.mendcast.client;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.client.source.PayloadFormats;
import io.mendcast.proto.sdp.SessionDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user chooses about receiving.
 *
 * @param latencyNanos the playout buffer, on top of the network's delay
 * @param ssrc names the receiver in its RTCP reports
 * @param description the stream's SDP file, if there is one
 * @param mending whether packets that come after their picture was shown still mend the references
 */
public record ReceiverSettings(
    long latencyNanos, int ssrc, @Nullable SessionDescription description, boolean mending) {
  public static final long MAX_LATENCY_NANOS = 10 * Ticks.SECOND_NANOS;

  public ReceiverSettings {
    if (latencyNanos < 0 || latencyNanos > MAX_LATENCY_NANOS) {
      throw new IllegalArgumentException("the latency must be 0 to 10s");
    }
    if (description != null) {
      PayloadFormats.of(description);
    }
  }

  /** For a stream with no SDP file. */
  public ReceiverSettings(long latencyNanos, int ssrc) {
    this(latencyNanos, ssrc, null, true);
  }

  public ReceiverSettings withMending(boolean mends) {
    return new ReceiverSettings(latencyNanos, ssrc, description, mends);
  }

  List<byte[]> headers() {
    return description == null
        ? List.of()
        : PayloadFormats.of(description).headers(description.parameters());
  }

  double statedFrameRate() {
    return description == null ? 0 : description.frameRate();
  }
}
