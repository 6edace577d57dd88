/** The H.264 Baseline encoder. */
@NullMarked
package io.mendcast.codec.h264.encode;

import org.jspecify.annotations.NullMarked;
