/** What the recordings of a link share. */
@NullMarked
package io.mendcast.proxy.capture;

import org.jspecify.annotations.NullMarked;
