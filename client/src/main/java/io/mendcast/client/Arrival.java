package io.mendcast.client;

/** A datagram and when it came. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are handed on, not copied or compared.
record Arrival(byte[] datagram, long nanos) {}
