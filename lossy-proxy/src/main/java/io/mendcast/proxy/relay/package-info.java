/** The sockets and clients of the UDP relay. */
@NullMarked
package io.mendcast.proxy.relay;

import org.jspecify.annotations.NullMarked;
