package io.mendcast.server.copy;

import io.mendcast.link.crypto.Passphrase;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.server.LinkKnowledge;
import java.util.Optional;
import java.util.Set;

/**
 * How a copy is carried.
 *
 * @param parts the ways to protect packets
 * @param ceiling the wire rate up to which protection may go, in bits a second
 * @param passphrase makes each datagram {@code Envelope.BYTES} longer than {@code link} allows
 */
public record CopySettings(
    Set<LinkScheme> parts,
    LinkKnowledge link,
    long ceiling,
    Optional<Passphrase> passphrase,
    long seed) {
  public static final long NO_CEILING = 10_000_000_000L;
}
