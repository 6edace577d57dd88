/** The H.263+ encoder. */
@NullMarked
package io.mendcast.codec.h263.encode;

import org.jspecify.annotations.NullMarked;
