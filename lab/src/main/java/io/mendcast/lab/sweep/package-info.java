/** Grids of simulated runs that resume after an interruption. */
@NullMarked
package io.mendcast.lab.sweep;

import org.jspecify.annotations.NullMarked;
