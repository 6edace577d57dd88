/** Finds the streams in a capture, and plays one of them in virtual time. */
@NullMarked
package io.mendcast.client.capture;

import org.jspecify.annotations.NullMarked;
