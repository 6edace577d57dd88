/** The embedding schemes. */
@NullMarked
package io.mendcast.resilience;

import org.jspecify.annotations.NullMarked;
