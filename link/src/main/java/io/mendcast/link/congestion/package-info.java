/** Delay-based bandwidth estimation, and pacing. */
@NullMarked
package io.mendcast.link.congestion;

import org.jspecify.annotations.NullMarked;
