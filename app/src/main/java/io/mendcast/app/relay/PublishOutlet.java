package io.mendcast.app.relay;

import io.mendcast.client.rtsp.RtspPublisher;
import io.mendcast.server.Outlet;
import java.util.Optional;

/** A media server as one of a stream's outlets. */
public record PublishOutlet(RtspPublisher publisher) implements Outlet {
  @Override
  public void open(Outlet.Feed feed) {
    publisher.start(
        () -> {
          feed.onViewerJoined();
          return feed.describe("", 0);
        });
  }

  @Override
  public void send(byte[] datagram) {
    publisher.send(datagram);
  }

  @Override
  public Optional<Throwable> sendFailure() {
    return publisher.failure();
  }

  @Override
  public void close() {
    publisher.close();
  }
}
