package io.mendcast.proto.pcap;

import java.net.InetSocketAddress;

/** A UDP datagram of a capture, and when it was seen, in nanoseconds since 1970. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CapturedDatagram(
    long nanos, InetSocketAddress from, InetSocketAddress to, byte[] payload) {}
