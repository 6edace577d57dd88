/** Slice data: the macroblock model to bits and back, with CAVLC. */
@NullMarked
package io.mendcast.codec.h264.cavlc;

import org.jspecify.annotations.NullMarked;
