/** Context-adaptive binary arithmetic coding (9.3). */
@NullMarked
package io.mendcast.codec.h264.cabac;

import org.jspecify.annotations.NullMarked;
