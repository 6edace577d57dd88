package io.mendcast.server.copy;

import io.mendcast.server.Feedback;
import io.mendcast.server.protect.ProtectionStats;

/**
 * What a sender of copies has done so far.
 *
 * @param inputs pictures or datagrams
 * @param inputBytes for datagrams, with 28 bytes of IP and UDP each
 * @param wireBytes with 28 bytes of IP and UDP for each packet
 * @param cramped whether the ceiling or the link has lately had no room for the protection that is
 *     needed
 */
public record CopyStats(
    long inputs,
    long inputBytes,
    long packets,
    long wireBytes,
    ProtectionStats protection,
    Feedback feedback,
    boolean cramped) {
  public static final CopyStats NONE =
      new CopyStats(0, 0, 0, 0, ProtectionStats.OFF, Feedback.NONE, false);
}
