/** Has the JIT compile the live paths before the first frame. */
@NullMarked
package io.mendcast.app.warmup;

import org.jspecify.annotations.NullMarked;
