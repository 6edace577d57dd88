/** Frames as the codecs hold them, and motion-compensated prediction from them. */
@NullMarked
package io.mendcast.codec.pixel;

import org.jspecify.annotations.NullMarked;
