/** Parameter sets and slice headers, read and written. */
@NullMarked
package io.mendcast.codec.h264.header;

import org.jspecify.annotations.NullMarked;
