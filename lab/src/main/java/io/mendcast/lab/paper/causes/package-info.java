/** Experiments on why some of the papers' results do not repeat. */
@NullMarked
package io.mendcast.lab.paper.causes;

import org.jspecify.annotations.NullMarked;
