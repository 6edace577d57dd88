package io.mendcast.server;

import io.mendcast.codec.LinkQuality;
import java.util.Optional;

/**
 * What the two ends may know of the link, and of what it does to the picture.
 *
 * @param expected what the user says of it
 * @param feedback whether the receiver's reports and requests may steer the sender
 * @param signatures whether the sender sends what a receiver needs to estimate its PSNR
 */
public record LinkKnowledge(Optional<LinkQuality> expected, boolean feedback, boolean signatures) {
  public static final LinkKnowledge FEEDBACK = new LinkKnowledge(Optional.empty(), true);

  public LinkKnowledge(Optional<LinkQuality> expected, boolean feedback) {
    this(expected, feedback, false);
  }
}
