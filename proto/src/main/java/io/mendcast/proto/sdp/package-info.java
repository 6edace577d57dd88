/** Session descriptions (RFC 8866). */
@NullMarked
package io.mendcast.proto.sdp;

import org.jspecify.annotations.NullMarked;
