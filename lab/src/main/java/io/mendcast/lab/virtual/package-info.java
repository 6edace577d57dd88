/** Senders and receivers on one channel, in virtual time. */
@NullMarked
package io.mendcast.lab.virtual;

import org.jspecify.annotations.NullMarked;
