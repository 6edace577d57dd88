/** Divides the wire rate between media, FEC and ECC to suit the link. */
@NullMarked
package io.mendcast.link.planner;

import org.jspecify.annotations.NullMarked;
