/** The UDP socket that sender and receiver share. */
@NullMarked
package io.mendcast.proto.udp;

import org.jspecify.annotations.NullMarked;
