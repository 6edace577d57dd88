/** RTP packets (RFC 3550) and the payload formats that fill them. */
@NullMarked
package io.mendcast.proto.rtp;

import org.jspecify.annotations.NullMarked;
