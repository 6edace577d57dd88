/** Correction of flipped bits within each packet. */
@NullMarked
package io.mendcast.link.ecc;

import org.jspecify.annotations.NullMarked;
