/** The jitter buffer and its clock. */
@NullMarked
package io.mendcast.client.jitter;

import org.jspecify.annotations.NullMarked;
