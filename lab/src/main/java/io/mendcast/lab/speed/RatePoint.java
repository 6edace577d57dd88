package io.mendcast.lab.speed;

/** What an encoder made of a clip when it was asked for {@code askedKbps}. */
record RatePoint(int askedKbps, double kbps, double psnr) {}
