package io.mendcast.server;

import java.util.Base64;
import java.util.SplittableRandom;

/** The numbers that RFC 3550, 5.1 wants random, and the CNAME (RFC 7022). */
public record StreamIdentity(int ssrc, int firstSequence, int firstTimestamp, String cname) {
  public static final int PAYLOAD_TYPE = 96;

  public static StreamIdentity draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] name = new byte[12];
    random.nextBytes(name);
    return new StreamIdentity(
        random.nextInt(),
        random.nextInt(1 << 16),
        random.nextInt(),
        Base64.getEncoder().encodeToString(name));
  }
}
