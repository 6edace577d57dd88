/** All that goes on the wire. */
@NullMarked
package io.mendcast.proto;

import org.jspecify.annotations.NullMarked;
