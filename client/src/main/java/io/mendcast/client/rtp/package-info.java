/** Reads RTP headers whose bits may have flipped, and keeps RFC 3550's statistics. */
@NullMarked
package io.mendcast.client.rtp;

import org.jspecify.annotations.NullMarked;
