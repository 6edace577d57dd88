/** The H.263+ decoder, which reads on after damage. */
@NullMarked
package io.mendcast.codec.h263.decode;

import org.jspecify.annotations.NullMarked;
