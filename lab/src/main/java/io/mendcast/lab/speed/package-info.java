/** Compression and speed beside x264 and ffmpeg. */
@NullMarked
package io.mendcast.lab.speed;

import org.jspecify.annotations.NullMarked;
