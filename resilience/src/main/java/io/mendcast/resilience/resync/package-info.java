/**
 * Macroblock resynchronization by embedded lengths and positions, after Lie, Lin and Lin (2006).
 */
@NullMarked
package io.mendcast.resilience.resync;

import org.jspecify.annotations.NullMarked;
