/** Finds the reference frame that belongs to each picture of another sender's stream. */
@NullMarked
package io.mendcast.client.align;

import org.jspecify.annotations.NullMarked;
