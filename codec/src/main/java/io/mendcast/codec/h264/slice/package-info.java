/** Reads and writes slice data in the macroblock model, by either entropy coding. */
@NullMarked
package io.mendcast.codec.h264.slice;

import org.jspecify.annotations.NullMarked;
