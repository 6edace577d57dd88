package io.mendcast.client;

/**
 * A datagram and when it came.
 *
 * @param sentBytes its length with the guard that has been taken off
 * @param verified whether a checksum vouches for it
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are handed on, not copied or compared.
record Arrival(byte[] datagram, long nanos, int sentBytes, boolean verified) {
  Arrival(byte[] datagram, long nanos) {
    this(datagram, nanos, datagram.length, false);
  }
}
