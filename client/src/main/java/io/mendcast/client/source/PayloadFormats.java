package io.mendcast.client.source;

import io.mendcast.codec.Codec;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.v1.StreamInfo;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out how a stream is coded. */
public final class PayloadFormats {
  private static final int MPEG_TS_PAYLOAD_TYPE = 33;
  private static final int RFC_2190_PAYLOAD_TYPE = 34;
  private static final int JPEG_PAYLOAD_TYPE = 26;
  private static final String SUPPORTED = ", not H264, H263-1998 or H263-2000";
  static final String RFC_2190 = "H.263 in the old format of RFC 2190";

  private PayloadFormats() {}

  /** Goes by the sender's word, or else the SDP file, or else the first payloads. */
  public static PayloadFormat of(RtpSource source, @Nullable SessionDescription description) {
    StreamInfo info = source.info();
    if (info != null) {
      String name = nameOf(source);
      if (name.equals(DatagramPacker.ENCODING)) {
        throw new UnsupportedStreamException(
            "the stream carries datagrams from send --copy; give --forward HOST:PORT to hand them on");
      }
      return PayloadFormat.named(name)
          .orElseThrow(() -> refusal("in an encoding that this release does not know"));
    }
    if (description != null) {
      return of(description);
    }
    EncodingDetector.otherEncoding(source.packets(), source.seconds())
        .ifPresent(
            name -> {
              throw refusal(name);
            });
    return PayloadFormat.guess(source.packets());
  }

  /** What MPEG-TS holds is known only once it comes. */
  public static Optional<PayloadFormat> find(SessionDescription description) {
    return description.payloadType() == MPEG_TS_PAYLOAD_TYPE
            || description.encoding().equalsIgnoreCase("MP2T")
        ? Optional.of(PayloadFormat.H264)
        : PayloadFormat.named(description.encoding());
  }

  public static PayloadFormat of(SessionDescription description) {
    return find(description)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the SDP describes " + nameIn(description) + SUPPORTED));
  }

  /** The encoding that the sender announces, or else the one that its stream looks like. */
  public static String nameOf(RtpSource source) {
    StreamInfo info = source.info();
    if (info != null) {
      return info.getEncoding().isEmpty() ? "H264" : info.getEncoding();
    }
    return EncodingDetector.otherEncoding(source.packets(), source.seconds())
        .orElseGet(() -> PayloadFormat.guess(source.packets()).encoding());
  }

  public static Codec codec(PayloadFormat format) {
    return format.equals(PayloadFormat.H263) ? Codec.H263 : Codec.H264;
  }

  private static String nameIn(SessionDescription description) {
    if (description.payloadType() == RFC_2190_PAYLOAD_TYPE) {
      return RFC_2190;
    }
    String name = description.payloadType() == JPEG_PAYLOAD_TYPE ? "JPEG" : description.encoding();
    return name.isEmpty() ? "payload type " + description.payloadType() : name;
  }

  private static UnsupportedStreamException refusal(String what) {
    return new UnsupportedStreamException("the stream is " + what + SUPPORTED);
  }
}
