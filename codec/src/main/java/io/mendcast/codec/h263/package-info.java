/** H.263 version 2 ("H.263+"): the baseline syntax, custom picture formats and Annex K's slices. */
@NullMarked
package io.mendcast.codec.h263;

import org.jspecify.annotations.NullMarked;
