/** Changes the size of pictures. */
@NullMarked
package io.mendcast.video.scale;

import org.jspecify.annotations.NullMarked;
