package io.mendcast.server;

import io.mendcast.codec.LinkQuality;
import java.util.Optional;

/**
 * How a sender may learn of its link.
 *
 * @param expected what the user says of it
 * @param feedback whether the receiver's reports and requests may steer the sender
 */
public record LinkKnowledge(Optional<LinkQuality> expected, boolean feedback) {
  public static final LinkKnowledge FEEDBACK = new LinkKnowledge(Optional.empty(), true);
}
