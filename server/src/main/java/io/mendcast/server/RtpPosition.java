package io.mendcast.server;

/**
 * The sequence number of a stream's next packet, and a timestamp that is not after that packet's.
 */
public record RtpPosition(int sequence, int timestamp) {}
