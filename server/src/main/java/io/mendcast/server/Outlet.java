package io.mendcast.server;

import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import java.io.IOException;
import java.util.Optional;

/** A way for a live stream's datagrams to reach viewers. Thread-safe. */
public interface Outlet extends AutoCloseable {
  /** The stream, as its outlets see it. Its methods must not block. */
  interface Feed {
    SessionDescription describe(String host, int port);

    /** Takes a datagram that is known to come from a viewer. */
    void onFeedback(Datagram datagram);

    /** Hears that a viewer has begun to watch, and needs a keyframe. */
    void onViewerJoined();

    /** Where the stream begins. */
    default Optional<RtpPosition> start() {
      return Optional.empty();
    }
  }

  void open(Feed feed) throws IOException;

  /** Never waits. The bytes must not change afterwards. */
  void send(byte[] datagram);

  /** Why the system refused the latest datagram, if it did. */
  default Optional<Throwable> sendFailure() {
    return Optional.empty();
  }

  @Override
  void close();
}
