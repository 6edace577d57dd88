/** Sender, channel and receiver joined in virtual time. */
@NullMarked
package io.mendcast.lab;

import org.jspecify.annotations.NullMarked;
