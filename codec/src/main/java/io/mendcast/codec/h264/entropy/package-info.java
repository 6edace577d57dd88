/** The seam between the macroblock syntax and its entropy coding. */
@NullMarked
package io.mendcast.codec.h264.entropy;

import org.jspecify.annotations.NullMarked;
