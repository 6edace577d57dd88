/** Turns what other senders really send into one well-formed RTP stream. */
@NullMarked
package io.mendcast.client.ingest;

import org.jspecify.annotations.NullMarked;
