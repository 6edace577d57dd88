/** Video encoders and decoders, concealment, pixel kernels. */
@NullMarked
package io.mendcast.codec;

import org.jspecify.annotations.NullMarked;
