/** RTCP packets (RFC 3550), and Mendcast's Protobuf messages inside them. */
@NullMarked
package io.mendcast.proto.rtcp;

import org.jspecify.annotations.NullMarked;
