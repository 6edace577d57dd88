package io.mendcast.client.source;

/**
 * A datagram and when it came.
 *
 * @param sentBytes its length with the ECC that has been taken off
 * @param verified whether a checksum vouches for it
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are handed on, not copied or compared.
public record Arrival(byte[] datagram, long nanos, int sentBytes, boolean verified) {}
