/** Chooses the levels of a macroblock, by what its entropy coding charges for them. */
@NullMarked
package io.mendcast.codec.h264.quantize;

import org.jspecify.annotations.NullMarked;
