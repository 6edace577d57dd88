/** Files and pipes, with failures that name them. */
@NullMarked
package io.mendcast.video.io;

import org.jspecify.annotations.NullMarked;
