/** {@code echo}: later slices hide repair symbols for compact descriptions of earlier ones. */
@NullMarked
package io.mendcast.resilience.echo;

import org.jspecify.annotations.NullMarked;
