/** Bit-level reading and writing, shared by the codecs. */
@NullMarked
package io.mendcast.codec.bits;

import org.jspecify.annotations.NullMarked;
