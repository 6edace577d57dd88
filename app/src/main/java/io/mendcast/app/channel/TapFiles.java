package io.mendcast.app.channel;

import io.mendcast.app.cli.StopSignal;
import io.mendcast.proxy.LossRecorder;
import io.mendcast.proxy.PcapWriter;
import io.mendcast.proxy.Tap;
import io.mendcast.video.io.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A link's open recordings, which end on a whole record after Ctrl-C too. */
public final class TapFiles implements Closeable {
  private final Tap tap;
  private final StopSignal stop;

  TapFiles(@Nullable String losses, @Nullable String capture, long epochNanosAtZero)
      throws IOException {
    tap =
        new Tap(
            losses == null ? null : new LossRecorder(new OutputFile(losses)),
            capture == null ? null : new PcapWriter(new OutputFile(capture), epochNanosAtZero));
    stop = new StopSignal();
    stop.onRequest(this::closeAtExit);
  }

  public Tap tap() {
    return tap;
  }

  @Override
  @SuppressWarnings("try") // They only need to be closed.
  public void close() throws IOException {
    try (stop;
        LossRecorder unusedLosses = tap.losses();
        PcapWriter unusedCapture = tap.capture()) {
      // Closes each, even if another fails.
    }
  }

  private void closeAtExit() {
    try {
      close();
    } catch (IOException e) {
      System.err.println("mendcast: " + e.getMessage());
    }
  }
}
