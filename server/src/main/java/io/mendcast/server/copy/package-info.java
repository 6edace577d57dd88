/** Protects what others have coded: H.264 as RTP, or any datagrams. */
@NullMarked
package io.mendcast.server.copy;

import org.jspecify.annotations.NullMarked;
