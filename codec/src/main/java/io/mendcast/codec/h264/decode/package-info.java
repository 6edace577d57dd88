/**
 * The H.264 decoder: Constrained Baseline, redundant slices and slices in any order, under any
 * damage.
 */
@NullMarked
package io.mendcast.codec.h264.decode;

import org.jspecify.annotations.NullMarked;
