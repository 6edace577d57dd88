/**
 * Protects RTP packets, whoever made them: {@link io.mendcast.link.LinkSender} and {@link
 * io.mendcast.link.LinkReceiver} join the parts. No codec, socket or clock is known here.
 */
@NullMarked
package io.mendcast.link;

import org.jspecify.annotations.NullMarked;
