/** Finds out which stream to play, how it is coded and where it starts. */
@NullMarked
package io.mendcast.client.source;

import org.jspecify.annotations.NullMarked;
