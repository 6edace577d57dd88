package io.mendcast.api;

import io.mendcast.codec.Codec;
import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Encodes pictures to a bare H.264 or H.263 stream. It is for one thread. */
public final class VideoWriter implements VideoSink {
  private final OutputStream out;
  private final Codec codec;
  private final VideoEncoder encoder;
  private long bytes;
  private boolean closed;

  /** Takes over an encoder from {@link Coders#fileEncoder}, and {@code out}. */
  public VideoWriter(OutputStream out, Codec codec, VideoEncoder encoder) {
    this.out = out;
    this.codec = codec;
    this.encoder = encoder;
  }

  /** Closing the writer closes {@code out}. */
  public static VideoWriter open(OutputStream out, VideoFormat format, Coding coding) {
    EncoderSettings settings = coding.file(format);
    VideoEncoder encoder = Coders.fileEncoder(format, settings, coding.fileScheme());
    coding.knowledge().expected().ifPresent(encoder::expect);
    return new VideoWriter(out, settings.codec(), encoder);
  }

  @Override
  public void write(Picture picture) throws IOException {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
    write(encoder.encode(picture));
  }

  /** Copies what a decoder will show for the last picture. */
  public void copyReconstruction(Picture into) {
    encoder.copyReconstruction(into);
  }

  /** Written so far. */
  public long bytes() {
    return bytes;
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (out;
          encoder) {
        write(encoder.flush());
      }
    }
  }

  private void write(List<CodedPart> parts) throws IOException {
    for (CodedPart part : parts) {
      byte[] framed = Coders.frame(codec, encoder, part);
      out.write(framed);
      bytes += framed.length;
    }
  }
}
