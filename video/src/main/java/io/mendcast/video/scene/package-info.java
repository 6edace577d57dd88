/** Paints the test scene: layers are shaded once, and each frame only moves and blends them. */
@NullMarked
package io.mendcast.video.scene;

import org.jspecify.annotations.NullMarked;
