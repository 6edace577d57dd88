package io.mendcast.resilience;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h263.decode.H263Decoder;
import io.mendcast.codec.h263.decode.H263FileSource;
import io.mendcast.codec.h263.encode.H263Encoder;
import io.mendcast.codec.h264.AnnexB;
import io.mendcast.codec.h264.RedundantUnits;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.codec.h264.decode.H264FileSource;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;

/** Makes encoders and decoders that apply a scheme. */
public final class Coders {
  private Coders() {}

  /** An encoder whose stream tells receivers the scheme. */
  public static VideoEncoder encoder(
      VideoFormat format, EncoderSettings settings, SchemeSpec schemes) {
    SchemeSpec spec = schemes.coding();
    Codec needed = spec.codec().orElse(settings.codec());
    if (needed != settings.codec()) {
      throw new IllegalArgumentException(
          "scheme " + spec.name() + " needs --codec " + needed + ", not " + settings.codec());
    }
    if (needed == Codec.H263) {
      return new H263Encoder(format, settings, new H263EmbeddingHooks(spec, format.frameRate()));
    }
    if (settings.profile() == Profile.HIGH && !spec.allowsHighProfile()) {
      throw new IllegalArgumentException(
          "scheme "
              + spec.name()
              + " is defined for Baseline profile, with CAVLC and the 4x4 transform; leave out --profile high, or choose --scheme auto");
    }
    EncoderSettings allowed =
        spec.allowsHighProfile() ? settings : settings.withProfile(Profile.BASELINE);
    H264Scheme scheme = spec.schemes(H264Scheme.class).get(0);
    // What a scheme has hidden for earlier pictures would not outlast a change of size.
    return new ForwardingEncoder(
        spec.equals(SchemeSpec.NONE)
            ? new ResizingEncoder(format, size -> scheme.encoder(size, allowed, spec))
            : scheme.encoder(format, allowed, spec)) {
      @Override
      public List<byte[]> headers() {
        List<byte[]> headers = new ArrayList<>(super.headers());
        headers.add(StreamLabel.of(spec.complete(), headers).toUnit());
        return headers;
      }
    };
  }

  /** As {@link #encoder}, for a file: parts are whole pictures, which may come a call late. */
  public static VideoEncoder fileEncoder(
      VideoFormat format, EncoderSettings settings, SchemeSpec spec) {
    if (!spec.coding().parts().equals(spec.parts())) {
      throw new IllegalArgumentException(
          "a file has no packets for "
              + spec.name()
              + " to protect; auto, fec, ecc and nack are for send and simulate");
    }
    VideoEncoder live = encoder(format, settings, spec);
    return settings.codec() == Codec.H264 ? new FileEncoder(live) : live;
  }

  /**
   * A part as a file holds it, after the headers if it needs them. Charges the encoder for the
   * framing.
   */
  public static byte[] frame(Codec codec, VideoEncoder encoder, CodedPart part) throws IOException {
    ByteArrayOutputStream framed = new ByteArrayOutputStream();
    if (codec == Codec.H264) {
      AnnexB.write(framed, part.key() ? encoder.headers() : List.of());
      AnnexB.write(framed, part.units());
    } else {
      part.units().forEach(framed::writeBytes);
    }
    encoder.chargeOverhead(framed.size() - part.sizeBytes());
    return framed.toByteArray();
  }

  /** A decoder that learns the scheme from the stream. */
  public static VideoDecoder decoder(Codec codec, Concealment concealment) {
    return codec == Codec.H264
        ? new MendingDecoder(concealment)
        : new H263Decoder(concealment, new H263SchemeHooks());
  }

  /**
   * The pictures of a file of either codec, in output order. Closing the source closes {@code
   * file}.
   */
  public static VideoSource openFile(InputStream file, Concealment concealment) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, 3);
    byte[] head = in.readNBytes(3);
    in.unread(head);
    return H263FileSource.opensWithPicture(head)
        ? new H263FileSource(in, new H263Decoder(concealment, new H263SchemeHooks()))
        : new H264FileSource(
            MendedFile.of(in), new H264Decoder(concealment, new H264SchemeHooks()));
  }

  /** Gives out whole pictures only, laid out for a file. A picture may come one call late. */
  private static final class FileEncoder extends ForwardingEncoder {
    private final List<CodedPart> unfinished = new ArrayList<>();

    FileEncoder(VideoEncoder live) {
      super(live);
    }

    @Override
    public List<CodedPart> encode(Picture source) {
      return join(super.encode(source));
    }

    @Override
    public List<CodedPart> flush() {
      return join(super.flush());
    }

    private List<CodedPart> join(List<CodedPart> parts) {
      List<CodedPart> pictures = new ArrayList<>();
      for (CodedPart part : parts) {
        unfinished.add(part);
        if (part.endsPicture()) {
          CodedPart first = unfinished.get(0);
          List<byte[]> units = unfinished.stream().flatMap(each -> each.units().stream()).toList();
          pictures.add(
              new CodedPart(
                  first.pictureIndex(),
                  first.key(),
                  true,
                  RedundantUnits.inFileOrder(units),
                  first.qp(),
                  unfinished.stream().mapToInt(CodedPart::embeddedBits).sum()));
          unfinished.clear();
        }
      }
      return pictures;
    }
  }
}
