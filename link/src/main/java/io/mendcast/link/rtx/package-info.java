/** Retransmission on a NACK (RFC 4585, RFC 4588), and keyframes on a PLI. */
@NullMarked
package io.mendcast.link.rtx;

import org.jspecify.annotations.NullMarked;
