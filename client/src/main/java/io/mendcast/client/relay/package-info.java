/** Hands on the repaired packets in order, without decoding them. */
@NullMarked
package io.mendcast.client.relay;

import org.jspecify.annotations.NullMarked;
