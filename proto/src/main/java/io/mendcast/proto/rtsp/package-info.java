/** What both ends of RTSP 1.0 (RFC 2326) need. */
@NullMarked
package io.mendcast.proto.rtsp;

import org.jspecify.annotations.NullMarked;
