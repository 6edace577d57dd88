/** The arithmetic that FEC and ECC share. */
@NullMarked
package io.mendcast.link.math;

import org.jspecify.annotations.NullMarked;
