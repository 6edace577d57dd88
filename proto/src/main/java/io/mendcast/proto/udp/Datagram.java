package io.mendcast.proto.udp;

import java.net.InetSocketAddress;

/**
 * What a socket received.
 *
 * @param arrivalNanos on the clock of {@link System#nanoTime}
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are handed on, not copied or compared.
public record Datagram(byte[] bytes, InetSocketAddress sender, long arrivalNanos) {}
