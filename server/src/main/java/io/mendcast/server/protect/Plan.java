package io.mendcast.server.protect;

/**
 * How packets are protected.
 *
 * @param sliceBytes the most video in a packet
 * @param repair FEC bytes for each byte of video
 * @param failures the share of packets that bit errors may ruin in spite of their ECC
 */
public record Plan(int sliceBytes, double repair, double failures) {}
