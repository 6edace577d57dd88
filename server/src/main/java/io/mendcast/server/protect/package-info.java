/** Connects the link layer to an encoder and to the sender's statistics. */
@NullMarked
package io.mendcast.server.protect;

import org.jspecify.annotations.NullMarked;
