/** The experiments of Lie's paper on embedded resynchronization. */
@NullMarked
package io.mendcast.lab.paper.resync;

import org.jspecify.annotations.NullMarked;
