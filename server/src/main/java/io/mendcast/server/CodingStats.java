package io.mendcast.server;

/**
 * What the encoder has made so far.
 *
 * @param qp the mean quantizer of the latest picture
 */
public record CodingStats(long pictures, long keyPictures, long embeddedBits, double qp) {}
