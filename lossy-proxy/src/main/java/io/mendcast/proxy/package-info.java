/** The channel model and the UDP relay around it. */
@NullMarked
package io.mendcast.proxy;

import org.jspecify.annotations.NullMarked;
