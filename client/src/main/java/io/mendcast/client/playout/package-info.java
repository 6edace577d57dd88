/** Shows one picture for each frame period. */
@NullMarked
package io.mendcast.client.playout;

import org.jspecify.annotations.NullMarked;
