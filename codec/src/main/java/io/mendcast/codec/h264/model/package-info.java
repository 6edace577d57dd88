/**
 * The macroblock model: what lies between analysis and entropy coding, and between parsing and
 * reconstruction.
 */
@NullMarked
package io.mendcast.codec.h264.model;

import org.jspecify.annotations.NullMarked;
