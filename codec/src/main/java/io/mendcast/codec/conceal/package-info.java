/** Fills the macroblocks for which no data arrived. It knows frames and motion, and no codec. */
@NullMarked
package io.mendcast.codec.conceal;

import org.jspecify.annotations.NullMarked;
