package io.mendcast.lab.carry;

import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.LossyProxy;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One carrier on one link, in real time. {@code passphrase} applies to Mendcast alone. */
public record CarryTrial(
    Carrier carrier,
    ChannelSettings link,
    long bitsPerSecond,
    Duration length,
    Optional<Passphrase> passphrase) {
  /** A datagram is missing unless it arrives within so much more than the link's delay. */
  private static final Duration ALLOWANCE = Duration.ofMillis(130);

  /**
   * On a clean link, so that every handshake succeeds, and then on the bad one, so that each
   * carrier knows it.
   */
  private static final Duration OPENING = Duration.ofSeconds(3);

  private static final Duration ENDING = Duration.ofSeconds(1);

  /**
   * Shares of the input: the datagrams that were missing, and the forward wire bytes beyond its
   * own.
   */
  public record Result(double missing, double overhead) {}

  public Result run(long seed) throws IOException {
    List<Runnable> stoppers = new ArrayList<>();
    int receiverPort = freePort();
    try (Traffic traffic = new Traffic(link.delay().plus(ALLOWANCE));
        LossyProxy proxy =
            LossyProxy.start(
                Traffic.loopback(0), Traffic.loopback(receiverPort), link.withLoss(0, 0), seed)) {
      int input = freePort();
      carrier.start(
          new Carrier.Ports(
              input, proxy.localAddress().getPort(), receiverPort, traffic.sinkPort()),
          passphrase,
          stoppers);
      traffic.send(input, bitsPerSecond, OPENING);
      Stream.of(Direction.values()).forEach(way -> proxy.configure(way, link));
      traffic.send(input, bitsPerSecond, OPENING);
      int from = traffic.sent();
      ChannelStats before = proxy.stats().forward();
      traffic.send(input, bitsPerSecond, length);
      int end = traffic.sent();
      ChannelStats after = proxy.stats().forward();
      traffic.send(input, bitsPerSecond, ENDING);
      if (after.delivered() == before.delivered()) {
        throw new IOException(carrier.title() + " sent nothing through the proxy");
      }
      // The proxy counts the bytes that it delivers, so lost ones are added pro rata.
      double wireBytes =
          (double) (after.wireBytes() - before.wireBytes())
              * (after.offered() - before.offered())
              / (after.delivered() - before.delivered());
      return new Result(
          (double) traffic.missing(from, end) / (end - from),
          wireBytes / (end - from) / (Traffic.BYTES + RtpPacket.IP_UDP_BYTES) - 1);
    } finally {
      Collections.reverse(stoppers);
      stoppers.forEach(Runnable::run);
    }
  }

  /** Even, as RIST wants it. */
  private static int freePort() throws IOException {
    try (PortPair pair = PortPair.bind(InetAddress.getLoopbackAddress(), datagram -> {})) {
      return pair.rtpPort();
    }
  }
}
