/** Carries datagrams of any size and kind, from several flows, in RTP payloads. */
@NullMarked
package io.mendcast.link.tunnel;

import org.jspecify.annotations.NullMarked;
