/** Chooses each picture's quantizer, on H.264's scale: six steps double the step size. */
@NullMarked
package io.mendcast.codec.rate;

import org.jspecify.annotations.NullMarked;
