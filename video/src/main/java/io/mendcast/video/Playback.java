package io.mendcast.video;

import java.io.IOException;

/** Plays an input as its spec asks: once or in a loop, up to a limit. Failures name the input. */
final class Playback implements VideoSource {
  private final SourceSpec spec;
  private final SourceOpener opener;
  private final VideoFormat format;
  private VideoSource pass;
  private long framesRead;

  Playback(SourceSpec spec, SourceOpener opener) throws IOException {
    this.spec = spec;
    this.opener = opener;
    try {
      pass = opener.open();
    } catch (IOException e) {
      throw named(e);
    }
    format = pass.format();
  }

  @Override
  public VideoFormat format() {
    return format;
  }

  @Override
  public boolean read(Picture into) throws IOException {
    if (spec.frameLimit() > 0 && framesRead >= spec.frameLimit()) {
      return false;
    }
    try {
      if (pass.read(into) || (spec.loop() && framesRead > 0 && restart().read(into))) {
        framesRead++;
        return true;
      }
      if (framesRead == 0) {
        throw new IOException("holds no complete picture");
      }
      return false;
    } catch (IOException e) {
      throw named(e);
    }
  }

  private VideoSource restart() throws IOException {
    pass.close();
    pass = opener.open();
    if (!pass.format().equals(format)) {
      throw new IOException("changed its size or frame rate while it was being played");
    }
    return pass;
  }

  private IOException named(IOException cause) {
    return new IOException(spec.name() + ": " + cause.getMessage(), cause);
  }

  @Override
  public void close() throws IOException {
    pass.close();
  }
}
