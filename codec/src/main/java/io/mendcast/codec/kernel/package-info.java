/** The inner loops over samples, kept apart from all control flow. */
@NullMarked
package io.mendcast.codec.kernel;

import org.jspecify.annotations.NullMarked;
