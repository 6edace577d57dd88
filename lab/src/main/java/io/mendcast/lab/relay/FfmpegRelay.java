package io.mendcast.lab.relay;

import io.mendcast.lab.speed.TempFile;
import io.mendcast.proto.sdp.SessionDescription;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Passes a stream through {@code ffmpeg -c copy} on loopback in real time, and records what comes
 * out.
 */
final class FfmpegRelay {
  /** A datagram, and when it left. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Timed(byte[] datagram, long nanos) {}

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int LISTENING_TRIES = 200;
  private static final int WAIT_MILLIS = 100;
  private static final int DRAIN_MILLIS = 1500;

  private FfmpegRelay() {}

  static Map<RelayFormat, List<Timed>> pass(List<Timed> stream, SessionDescription description)
      throws IOException {
    ExecutorService listeners = Executors.newCachedThreadPool();
    AtomicBoolean over = new AtomicBoolean();
    try (TempFile sdp = new TempFile(".sdp");
        DatagramSocket rtp = new DatagramSocket(0, LOOPBACK);
        DatagramSocket ts = new DatagramSocket(0, LOOPBACK);
        DatagramSocket sender = new DatagramSocket(0, LOOPBACK)) {
      int port = freePortPair();
      Files.writeString(
          sdp.path(), description.withAddress(LOOPBACK.getHostAddress(), port).toText());
      List<String> command =
          new ArrayList<>(
              List.of(
                  "ffmpeg -nostdin -v error -protocol_whitelist file,udp,rtp -probesize 32 -analyzeduration 0 -i"
                      .split(" ", -1)));
      command.add(sdp.path().toString());
      command.addAll(RelayFormat.RTP.output(rtp.getLocalPort()));
      command.addAll(RelayFormat.MPEG_TS.output(ts.getLocalPort()));
      Process ffmpeg =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        Future<List<Timed>> asRtp = listeners.submit(() -> record(rtp, over));
        Future<List<Timed>> asTs = listeners.submit(() -> record(ts, over));
        sender.connect(LOOPBACK, port);
        awaitListening(sender, ffmpeg);
        play(stream, sender);
        ffmpeg.waitFor(DRAIN_MILLIS, TimeUnit.MILLISECONDS);
        over.set(true);
        return Map.of(RelayFormat.RTP, asRtp.get(), RelayFormat.MPEG_TS, asTs.get());
      } finally {
        over.set(true);
        ffmpeg.destroyForcibly();
      }
    } catch (ExecutionException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while ffmpeg relayed");
    } finally {
      listeners.shutdown();
    }
  }

  /** A port that nobody listens on answers with an ICMP error. */
  private static void awaitListening(DatagramSocket sender, Process ffmpeg)
      throws IOException, InterruptedException {
    sender.setSoTimeout(WAIT_MILLIS);
    for (int tries = 0; tries < LISTENING_TRIES; tries++) {
      try {
        sender.send(new DatagramPacket(new byte[1], 1));
        sender.receive(new DatagramPacket(new byte[1], 1));
      } catch (SocketTimeoutException heard) {
        return;
      } catch (PortUnreachableException notYet) {
        if (ffmpeg.waitFor(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
          break;
        }
      }
    }
    throw new IOException("ffmpeg did not start to listen for RTP");
  }

  private static void play(List<Timed> stream, DatagramSocket sender) throws IOException {
    long startNanos = System.nanoTime();
    for (Timed timed : stream) {
      while (System.nanoTime() < startNanos + timed.nanos) {
        LockSupport.parkNanos(startNanos + timed.nanos - System.nanoTime());
      }
      sender.send(new DatagramPacket(timed.datagram, timed.datagram.length));
    }
  }

  private static List<Timed> record(DatagramSocket socket, AtomicBoolean over) throws IOException {
    List<Timed> recorded = new ArrayList<>();
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    socket.setReceiveBufferSize(1 << 20);
    socket.setSoTimeout(WAIT_MILLIS);
    while (true) {
      try {
        socket.receive(packet);
        recorded.add(
            new Timed(Arrays.copyOf(packet.getData(), packet.getLength()), System.nanoTime()));
      } catch (SocketTimeoutException quiet) {
        if (over.get() && recorded.isEmpty()) {
          throw new IOException("ffmpeg relayed nothing", quiet);
        }
        if (over.get()) {
          return recorded;
        }
      }
    }
  }

  /** ffmpeg listens for RTCP on the port above. */
  private static int freePortPair() throws IOException {
    while (true) {
      try (DatagramSocket first = new DatagramSocket(0, LOOPBACK);
          DatagramSocket second =
              new DatagramSocket(Math.min(0xFFFF, first.getLocalPort() + 1), LOOPBACK)) {
        return second.getLocalPort() - 1;
      } catch (BindException taken) {
        Thread.onSpinWait();
      }
    }
  }
}
