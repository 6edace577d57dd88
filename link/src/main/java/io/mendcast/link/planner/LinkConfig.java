package io.mendcast.link.planner;

import java.util.Optional;

/**
 * What a sender may do for its packets.
 *
 * @param feedback whether it listens to the receiver
 * @param rtx whether it answers NACKs and PLIs
 * @param maxBitrate the ceiling on the wire rate, in bits a second
 * @param maxDatagramBytes the most in a datagram, with all protection
 * @param expected what the user says of the link
 */
public record LinkConfig(
    boolean fec,
    boolean ecc,
    boolean rtx,
    boolean feedback,
    long maxBitrate,
    double framesPerSecond,
    int maxDatagramBytes,
    Optional<LinkConditions> expected) {}
