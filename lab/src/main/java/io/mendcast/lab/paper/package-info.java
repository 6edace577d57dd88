/** The papers' experiments, under the papers' conditions. */
@NullMarked
package io.mendcast.lab.paper;

import org.jspecify.annotations.NullMarked;
