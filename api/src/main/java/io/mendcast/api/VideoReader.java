package io.mendcast.api;

import io.mendcast.codec.Concealment;
import io.mendcast.resilience.Coders;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decodes files: H.264 as Annex B or in MPEG-TS, and bare H.263. Damage is mended where hidden data
 * allows, and otherwise concealed.
 */
public final class VideoReader {
  private VideoReader() {}

  /** Closing the source closes {@code in}. */
  public static VideoSource open(InputStream in) throws IOException {
    return open(in, Concealment.MOTION);
  }

  public static VideoSource open(InputStream in, Concealment concealment) throws IOException {
    return Coders.openFile(bareStream(in), concealment);
  }

  /** The H.264 of an MPEG-TS file as Annex B, and any other file as it is. */
  public static InputStream bareStream(InputStream in) throws IOException {
    return TransportStreamFile.unwrap(in);
  }
}
