/** Bit errors and delay. */
@NullMarked
package io.mendcast.proxy.impairment;

import org.jspecify.annotations.NullMarked;
