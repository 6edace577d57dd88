/** Periodic intra refresh. */
@NullMarked
package io.mendcast.resilience.refresh;

import org.jspecify.annotations.NullMarked;
