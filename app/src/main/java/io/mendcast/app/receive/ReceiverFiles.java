package io.mendcast.app.receive;

import io.mendcast.app.cli.FileGuard;
import io.mendcast.client.ShownFrame;
import io.mendcast.video.Sinks;
import io.mendcast.video.VideoSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pictures that a receiver writes. The file is not touched before there is something to put in
 * it, so a run that cannot start spoils no earlier one's.
 */
public final class ReceiverFiles implements Closeable {
  private final @Nullable String output;

  private final Consumer<String> notices;
  private @Nullable VideoSink sink;
  private double firstRate;
  private boolean toldOfRise;

  /** Refuses at once a name that would fail at the end. */
  public ReceiverFiles(@Nullable String output, Consumer<String> notices) throws IOException {
    this.notices = notices;
    this.output = output;

    if (output != null) {
      Sinks.checkName(output);
    }
    FileGuard.requireWritable(output);
  }

  public void show(ShownFrame frame) {
    try {
      if (sink == null && output != null) {
        sink = Sinks.open(output, frame.format());
        firstRate = frame.rate().perSecond();
      }
      if (sink != null && keeps(frame)) {
        sink.write(frame.picture());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file gets every picture. A player on a pipe would fall ever further behind. */
  private boolean keeps(ShownFrame frame) {
    long share = Math.round(frame.rate().perSecond() / firstRate);
    boolean piped = "-".equals(output);
    if (share > 1 && !toldOfRise) {
      toldOfRise = true;
      notices.accept(
          "the frame rate has risen, and the output's cannot; "
              + (piped
                  ? "pictures are left out to keep time"
                  : "every picture is written, so that part plays slowly"));
    }
    return !piped || share <= 1 || frame.sourceIndex() % share == 0;
  }

  @Override
  public void close() throws IOException {
    if (sink != null) {
      sink.close();
    }
  }
}
